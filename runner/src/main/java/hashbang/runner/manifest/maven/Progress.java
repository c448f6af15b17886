package hashbang.runner.manifest.maven;

import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.TransferEvent;

/** Tells of each jar as its download starts. */
final class Progress extends AbstractTransferListener {
  @Override
  public void transferStarted(TransferEvent event) {
    String name = event.getResource().getResourceName();
    if (name.endsWith(".jar")) {
      System.err.println(
          "hashbang: downloading "
              + name.substring(name.lastIndexOf('/') + 1).replaceAll("\\p{Cc}", "?"));
    }
  }
}
