package hashbang.scanner.detect;

import static hashbang.scanner.detect.SeedIndex.SEED_WORDS;

import hashbang.scanner.detect.SeedIndex.Role;
import hashbang.scanner.spdx.SpdxExtract;
import hashbang.scanner.words.DataFile;
import hashbang.scanner.words.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A build step that writes the index of texts, and the lists of names and addresses. */
public final class IndexBuilder {
  /** A long template's seeds are spaced out, to about this many. */
  private static final int SEEDS_WANTED = 80;

  private static final int WIDEST_SPACING = 32;

  private final List<Wording> wordings = new ArrayList<>();
  private final List<Seed> seeds = new ArrayList<>();
  private final StringBuilder names = new StringBuilder();

  /** A template's source, the template, and the listed text that fills it in. */
  private record Wording(Role role, String id, String source, Template template, String text) {
    Wording(Role role, String id, String source, String text) {
      this(role, id, source, new Template(source), text);
    }
  }

  private record Seed(int hash, int place) {}

  private IndexBuilder() {}

  /** Takes the folder of SPDX's JSON files, and the folder to write to. */
  public static void main(String[] args) throws IOException {
    IndexBuilder builder = new IndexBuilder();
    List<SpdxExtract.Entry> licences = SpdxExtract.licences(Path.of(args[0]));
    builder.addListed(licences, Role.TEXT);
    builder.addListed(SpdxExtract.exceptions(Path.of(args[0])), Role.EXCEPTION);
    builder.addOwn();
    builder.write(Path.of(args[1]));
    Files.writeString(Path.of(args[1], LicenceAddresses.LISTED), addresses(licences));
  }

  /** Of several ids with one address, it stands for the plain one, or else for none. */
  private static String addresses(List<SpdxExtract.Entry> licences) {
    Map<String, List<String>> ids = new TreeMap<>();
    for (SpdxExtract.Entry entry : licences) {
      for (String address : entry.deprecated() ? List.<String>of() : entry.addresses()) {
        ids.computeIfAbsent(Naming.keyOf(address), key -> new ArrayList<>())
            .add(entry.id().replace("-or-later", "-only"));
      }
    }
    StringBuilder lines = new StringBuilder();
    ids.forEach(
        (address, all) -> {
          String plain = Collections.min(all, Comparator.comparingInt(String::length));
          if (all.stream().allMatch(id -> id.startsWith(plain.replace("-only", "")))) {
            lines.append(plain).append(':').append(address).append('\n');
          }
        });
    return lines.toString();
  }

  private void addListed(List<SpdxExtract.Entry> entries, Role role) {
    List<SpdxExtract.Entry> current =
        entries.stream()
            .filter(entry -> !entry.deprecated())
            .sorted(Comparator.comparingInt(entry -> entry.id().length()))
            .toList();
    // Some ids share a text, as GPL-2.0-only and GPL-2.0-or-later do. It stands for the shortest.
    Set<String> texts = new HashSet<>();
    for (SpdxExtract.Entry entry : current) {
      if (texts.add(wordsOf(entry.text()))) {
        wordings.add(new Wording(role, entry.id(), entry.template(), entry.text()));
      }
      // These headers vary too much for a template, and each names its licence in a sentence.
      if (!entry.headerTemplate().isBlank() && !entry.id().matches("[AL]?GPL-.*")) {
        wordings.add(new Wording(Role.HEADER, entry.id(), entry.headerTemplate(), entry.header()));
      }
      for (String name : List.of(entry.id(), entry.name())) {
        names.append(entry.id()).append(':').append(Naming.phrase(name)).append('\n');
      }
    }
  }

  private void addOwn() {
    List<String> common = new ArrayList<>();
    for (DataFile.Entry entry : DataFile.entries("wordings.txt")) {
      if (entry.key().equals("common")) {
        common.addAll(List.of(entry.value().split(" ", -1)));
      } else {
        wordings.add(variant(entry.key(), entry.value()));
      }
    }
    // Of wordings that fit a text equally, the first wins.
    wordings.sort(
        Comparator.comparing((Wording wording) -> !common.contains(wording.id()))
            .thenComparingInt(wording -> -wording.template().requiredWords())
            .thenComparingInt(wording -> wording.template().words().size())
            .thenComparingInt(wording -> wording.id().length())
            .thenComparing(Wording::id));
  }

  /** The listed template of {@code id}, with the change {@code OLD => NEW}. */
  private Wording variant(String id, String change) {
    Wording listed =
        wordings.stream().filter(each -> each.id().equals(id)).findFirst().orElseThrow();
    String template = listed.source().replaceAll("\\s+", " ");
    String[] sides = change.split(" *=> *", -1);
    if (!template.contains(sides[0])) {
      throw new IllegalArgumentException("wordings.txt: " + id + " doesn't say " + sides[0]);
    }
    return new Wording(listed.role(), id, template.replace(sides[0], sides[1]), listed.text());
  }

  private static String wordsOf(String text) {
    Words words = Words.of(text);
    return words.joined(0, words.size());
  }

  private void write(Path folder) throws IOException {
    Files.createDirectories(folder.resolve(SeedIndex.TEMPLATES));
    int[] requiredSeeds = new int[wordings.size()];
    for (int i = 0; i < wordings.size(); i++) {
      requiredSeeds[i] = addSeeds(i, wordings.get(i));
      Files.writeString(folder.resolve(SeedIndex.TEMPLATES + i), wordings.get(i).source());
    }
    Stream<String> lines = wordings.stream().map(wording -> wording.role() + " " + wording.id());
    Files.writeString(folder.resolve(SeedIndex.WORDINGS), String.join("\n", lines.toList()));
    Files.writeString(folder.resolve(LicenceNames.LISTED), names);
    Files.write(folder.resolve(SeedIndex.SEEDS), table(requiredSeeds));
  }

  /** Returns how many of the seeds a copy must have. */
  private int addSeeds(int number, Wording wording) {
    Template template = wording.template();
    Words words = template.words();
    Set<Integer> ambiguous = repeated(words);
    ambiguous.addAll(repeated(Words.of(wording.text())));
    int spacing = Math.max(SEED_WORDS, Math.min(WIDEST_SPACING, words.size() / SEEDS_WANTED));
    int required = 0;
    for (int at = 0; at + SEED_WORDS <= words.size(); at++) {
      int hash = SeedIndex.hash(words, at);
      if (!ambiguous.contains(hash) && isUnbroken(template, at)) {
        seeds.add(new Seed(hash, SeedIndex.place(number, at, template.requires(at))));
        required += template.requires(at) ? 1 : 0;
        // The outermost seeds bound the search, so they lie close to the ends.
        at += (words.size() - at > 2 * spacing ? spacing : SEED_WORDS) - 1;
      }
    }
    return required;
  }

  private static Set<Integer> repeated(Words words) {
    Set<Integer> seen = new HashSet<>();
    Set<Integer> repeated = new HashSet<>();
    for (int at = 0; at + SEED_WORDS <= words.size(); at++) {
      int hash = SeedIndex.hash(words, at);
      (seen.contains(hash) ? repeated : seen).add(hash);
    }
    return repeated;
  }

  private static boolean isUnbroken(Template template, int at) {
    for (int i = at + 1; i < at + SEED_WORDS; i++) {
      if (template.hasBlankBefore(i) || template.requires(i) != template.requires(at)) {
        return false;
      }
    }
    return true;
  }

  private byte[] table(int[] requiredSeeds) {
    seeds.sort(Comparator.comparingInt(seed -> SeedIndex.bucket(seed.hash())));
    int starts = (1 << SeedIndex.BUCKET_BITS) + 1;
    ByteBuffer out =
        ByteBuffer.allocate(Integer.BYTES * (requiredSeeds.length + starts + 2 * seeds.size()));
    for (int count : requiredSeeds) {
      out.putInt(count);
    }
    int next = 0;
    for (int bucket = 0; bucket < starts; bucket++) {
      while (next < seeds.size() && SeedIndex.bucket(seeds.get(next).hash()) < bucket) {
        next++;
      }
      out.putInt(starts + 2 * next);
    }
    for (Seed seed : seeds) {
      out.putInt(seed.hash()).putInt(seed.place());
    }
    return out.array();
  }
}
