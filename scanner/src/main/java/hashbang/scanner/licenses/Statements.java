package hashbang.scanner.licenses;

import hashbang.scanner.detect.Detection;
import java.util.List;

/** What a file itself says of its licence, each list in source order. */
record Statements(
    List<Tags.Found> licenceTags, List<FileReport.Notice> notices, List<Detection> detected) {}
