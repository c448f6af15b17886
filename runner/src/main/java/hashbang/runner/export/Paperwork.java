package hashbang.runner.export;

import hashbang.runner.deps.JarUse;
import hashbang.runner.host.Machine;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * Writes an exported jar's SBOM and licence texts. The {@code cli} module implements this, because
 * it needs the scanner, which the runner may not use.
 */
public interface Paperwork {
  /** Describes a jar that is made of {@code sources}, the script first, and of {@code jars}. */
  Papers prepare(List<File> sources, List<JarUse> jars, Machine machine) throws IOException;

  /**
   * The files to add.
   *
   * @param sbom a CycloneDX document
   * @param texts for each jar that has no licence file, the texts of its licences by their ids
   */
  record Papers(String sbom, Map<File, Map<String, byte[]>> texts) {}
}
