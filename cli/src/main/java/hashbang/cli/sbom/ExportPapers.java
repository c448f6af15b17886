package hashbang.cli.sbom;

import com.fasterxml.jackson.core.JsonFactory;
import hashbang.cli.host.Host;
import hashbang.runner.deps.JarUse;
import hashbang.runner.deps.lock.Pin;
import hashbang.runner.export.Paperwork;
import hashbang.runner.host.Machine;
import hashbang.runner.script.Coordinates;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.JarLicence;
import hashbang.scanner.licenses.Policy;
import hashbang.scanner.licenses.ProjectChecker;
import hashbang.scanner.spdx.SpdxTexts;
import hashbang.scanner.walk.Selection;
import hashbang.scanner.walk.Walk;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An exported jar's SBOM and licence texts. They hold no path of this machine. */
public final class ExportPapers implements Paperwork {
  private static final String KAWA = "com.github.arvyy:kawa:jar:3.1.1";

  /** Made by reflection. */
  public ExportPapers() {}

  @Override
  public Papers prepare(List<File> sources, List<JarUse> jars, Machine machine) throws IOException {
    String script = sources.get(0).getPath();
    Inventory inventory = new Inventory(Map.of());
    inventory.add(script, bundled(KAWA, Optional.of(Pin.sumOf(machine.library("kawa.jar")))), true);
    inventory.add(
        script, bundled("hashbang:hashbang:jar:" + Host.version(), Optional.empty()), true);
    Map<File, Map<String, byte[]>> texts = new HashMap<>();
    for (JarUse use : jars) {
      Library library = inventory.add(script, use, use.file().getPath(), machine.messages());
      if (!JarLicence.hasFile(use.file())) {
        texts.put(use.file(), textsOf(library.expression().orElse("")));
      }
    }
    StringWriter sbom = new StringWriter();
    CycloneDx.of(Optional.of(sources.get(0).getName()), scan(sources, machine), inventory)
        .print(new JsonFactory().createGenerator(sbom));
    return new Papers(sbom.toString(), texts);
  }

  private static Library bundled(String coordinates, Optional<String> sha256) {
    Coordinates jar = Coordinates.parse(coordinates);
    Optional<Library.Licence> mit = Optional.of(new Library.Licence("MIT", "assumed"));
    return new Library(Library.nameOf(jar), Optional.of(jar), sha256, mit, List.of());
  }

  private static Map<String, byte[]> textsOf(String expression) throws IOException {
    Map<String, byte[]> texts = new HashMap<>();
    for (String id : expression.split("[ ()+]+", -1)) {
      SpdxTexts.of(id).ifPresent(text -> texts.put(id, text));
    }
    return texts;
  }

  private static List<ListedFile> scan(List<File> sources, Machine machine) {
    Walk.Environment environment =
        new Walk.Environment(Path.of(""), machine.variables(), InputStream.nullInputStream());
    List<String> paths = sources.stream().map(File::getPath).toList();
    ProjectChecker checker = new ProjectChecker(new Policy(Optional.empty(), false, false), true);
    // The order of the paths would depend on where the sources lie, so the checksums decide.
    List<FileReport> reports =
        Walk.over(environment, paths, new Selection(false, List.of()), checker, done -> {})
            .files()
            .stream()
            .flatMap(Optional::stream)
            .sorted(Comparator.comparing(FileReport::sha1))
            .toList();
    List<ListedFile> files = new ArrayList<>();
    for (FileReport report : reports) {
      files.add(new ListedFile(report, new File(report.path()).getName(), files.size() + 1));
    }
    return files;
  }
}
