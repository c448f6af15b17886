package hashbang.scanner.spdx;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** The texts of the listed licences and exceptions, as {@link SpdxExtract} left them. */
public final class SpdxTexts {
  static final String FOLDER = "texts/";

  private SpdxTexts() {}

  /** The text in UTF-8, if {@code id} is on either list. */
  public static Optional<byte[]> of(String id) throws IOException {
    SpdxList list = SpdxList.get();
    Optional<SpdxIds.Id> listed = list.licences().find(id).or(() -> list.exceptions().find(id));
    if (listed.isEmpty()) {
      return Optional.empty();
    }
    try (InputStream in = SpdxTexts.class.getResourceAsStream(FOLDER + listed.get().name())) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    }
  }
}
