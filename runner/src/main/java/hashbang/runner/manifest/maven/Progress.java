package hashbang.runner.manifest.maven;

import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.TransferEvent;

/** Tells of each jar as its download starts. */
final class Progress extends AbstractTransferListener {
  @Override
  public void transferStarted(TransferEvent event) {
    String name = event.getResource().getResourceName();
    if (name.endsWith(".jar")) {
      say("downloading " + name.substring(name.lastIndexOf('/') + 1));
    }
  }

  /** Names come from POMs, which must not steer the terminal. */
  static void say(String text) {
    System.err.println("hashbang: " + text.replaceAll("[\\p{Cc}\\p{Cf}]", "?"));
  }
}
