package hashbang.scanner.detect;

import java.util.List;

/** Gives text to a detector as the comments of a file. */
final class DetectorFixture {
  private DetectorFixture() {}

  static List<Detection> detections(String text) {
    Detector detector = new Detector();
    int number = 0;
    for (String line : text.lines().toList()) {
      detector.line(";; " + line, ++number);
    }
    return detector.finish();
  }

  /** The expression of each detection, or else its kind. */
  static List<String> stated(String text) {
    return detections(text).stream()
        .map(found -> found.expression().orElse(found.kind().label()))
        .toList();
  }

  static String wrapped(String text, int width) {
    return text.replaceAll("(.{" + width / 2 + "," + width + "}) +", "$1\n");
  }
}
