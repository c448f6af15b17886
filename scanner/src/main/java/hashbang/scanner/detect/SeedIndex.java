package hashbang.scanner.detect;

import hashbang.scanner.words.DataFile;
import hashbang.scanner.words.Words;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds the few templates that a text may be a copy of. Each template is known by seeds: runs of
 * words from all along it. {@link IndexBuilder} prepares them.
 */
final class SeedIndex {
  static final int SEED_WORDS = 4;
  static final int BUCKET_BITS = 15;
  static final String SEEDS = "seeds.bin";
  static final String WORDINGS = "index.txt";
  static final String TEMPLATES = "templates/";

  /** How many more words a text may have between two seeds than its template has. */
  private static final int MOST_INSERTED = 150;

  private static final int OPEN_CHAINS = 3;

  /** Where each bucket's seeds start, and then for each seed its hash and its place. */
  private final int[] table;

  private final String[] wordings = DataFile.text(WORDINGS).split("\n", -1);
  private final int[] requiredSeeds = new int[wordings.length];
  private final Map<Integer, Template> templates = new ConcurrentHashMap<>();

  /** What a template is the wording of. */
  enum Role {
    TEXT,
    HEADER,
    EXCEPTION
  }

  /** Seeds of one template that a text has in the same order. A lower number is more common. */
  static final class Chain implements Comparable<Chain> {
    final int wording;

    /** Each seed's place in the text and in the template. */
    final List<int[]> anchors = new ArrayList<>();

    /** How many it lacks of the seeds that a copy must have. */
    int missing;

    private int required;

    private Chain(int wording) {
      this.wording = wording;
    }

    @Override
    public int compareTo(Chain other) {
      return missing - other.missing;
    }

    private boolean leadsTo(int inText, int inTemplate) {
      int[] last = anchors.get(anchors.size() - 1);
      int skipped = inTemplate - last[1];
      int passed = inText - last[0];
      return skipped >= SEED_WORDS
          && passed >= SEED_WORDS
          && Math.abs(passed - skipped) <= MOST_INSERTED + Math.max(0, skipped - passed) / 2;
    }
  }

  SeedIndex() {
    IntBuffer ints = ByteBuffer.wrap(DataFile.bytes(SEEDS)).asIntBuffer();
    ints.get(requiredSeeds);
    table = new int[ints.remaining()];
    ints.get(table);
  }

  static int hash(Words words, int at) {
    int hash = 0;
    for (int i = at; i < at + SEED_WORDS; i++) {
      hash = (hash + words.get(i).hashCode()) * 0x9E3779B1;
    }
    return hash;
  }

  static int bucket(int hash) {
    return hash >>> (Integer.SIZE - BUCKET_BITS);
  }

  /** A seed's wording, its word in that template, and whether a copy must have it. */
  static int place(int wording, int word, boolean required) {
    return wording << 20 | word << 1 | (required ? 1 : 0);
  }

  /** With {@code required}, only a seed that a copy must have counts. */
  boolean hasSeedAt(Words text, int at, boolean required) {
    int hash = hash(text, at);
    for (int i = table[bucket(hash)]; i < table[bucket(hash) + 1]; i += 2) {
      if (table[i] == hash && !(required && (table[i + 1] & 1) == 0)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The chains in a stretch of {@code text} that have two in five of their seeds, the fullest
   * first.
   */
  List<Chain> chains(Words text, int from, int to) {
    Map<Integer, List<Chain>> byWording = new HashMap<>();
    for (int at = from; at + SEED_WORDS <= to; at++) {
      int hash = hash(text, at);
      for (int i = table[bucket(hash)]; i < table[bucket(hash) + 1]; i += 2) {
        if (table[i] == hash) {
          extend(byWording, at, table[i + 1]);
        }
      }
    }
    List<Chain> likely = new ArrayList<>();
    for (List<Chain> chains : byWording.values()) {
      for (Chain chain : chains) {
        if (chain.required > 0 && chain.required * 5 >= requiredSeeds[chain.wording] * 2) {
          chain.missing = requiredSeeds[chain.wording] - chain.required;
          likely.add(chain);
        }
      }
    }
    likely.sort(null);
    return likely;
  }

  Template template(int wording) {
    return templates.computeIfAbsent(wording, key -> new Template(DataFile.text(TEMPLATES + key)));
  }

  Role role(int wording) {
    return Role.valueOf(wordings[wording].substring(0, wordings[wording].indexOf(' ')));
  }

  String id(int wording) {
    return wordings[wording].substring(wordings[wording].indexOf(' ') + 1);
  }

  /** Adds a seed to the recent chain that it fits best, or else starts a chain. */
  private static void extend(Map<Integer, List<Chain>> byWording, int inText, int place) {
    int wording = place >>> 20;
    int inTemplate = (place & 0xfffff) >> 1;
    List<Chain> chains = byWording.computeIfAbsent(wording, key -> new ArrayList<>());
    Chain best = null;
    int leastDrift = Integer.MAX_VALUE;
    for (Chain chain : chains.subList(Math.max(0, chains.size() - OPEN_CHAINS), chains.size())) {
      int[] last = chain.anchors.get(chain.anchors.size() - 1);
      int drift = Math.abs(inText - last[0] - (inTemplate - last[1]));
      if (drift < leastDrift && chain.leadsTo(inText, inTemplate)) {
        best = chain;
        leastDrift = drift;
      }
    }
    if (best == null) {
      best = new Chain(wording);
    } else {
      chains.remove(chains.lastIndexOf(best));
    }
    chains.add(best);
    best.anchors.add(new int[] {inText, inTemplate});
    best.required += place & 1;
  }
}
