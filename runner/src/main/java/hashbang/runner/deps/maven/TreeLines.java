package hashbang.runner.deps.maven;

import hashbang.runner.deps.Resolver.Tree;
import hashbang.runner.script.Coordinates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.graph.DependencyFilter;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.util.artifact.ArtifactIdUtils;
import org.eclipse.aether.util.filter.DependencyFilterUtils;
import org.eclipse.aether.util.graph.manager.DependencyManagerUtils;
import org.eclipse.aether.util.graph.transformer.ConflictResolver;

/** The dependency tree as text: each library once, and each version that lost. */
final class TreeLines {
  private static final DependencyFilter AT_RUN_TIME =
      DependencyFilterUtils.classpathFilter("runtime");

  /** By versionless id. */
  private final Map<String, String> lockedVersions = new HashMap<>();

  private final List<String> lines = new ArrayList<>();

  TreeLines(List<Coordinates> locked) {
    for (Coordinates coordinates : locked) {
      Artifact jar = ArtifactNames.artifact(coordinates);
      lockedVersions.put(ArtifactIdUtils.toVersionlessId(jar), jar.getBaseVersion());
    }
  }

  Tree collect(MavenSession maven, CollectRequest request) throws DependencyCollectionException {
    DefaultRepositorySystemSession session = maven.newSession();
    session.setConfigProperty(ConflictResolver.CONFIG_PROP_VERBOSE, true);
    session.setConfigProperty(DependencyManagerUtils.CONFIG_PROP_VERBOSE, true);
    addChildren(maven.system().collectDependencies(session, request).getRoot(), "");
    return new Tree(lines);
  }

  private void addChildren(DependencyNode parent, String indent) {
    for (DependencyNode node : parent.getChildren()) {
      String line = indent + ArtifactNames.inManifest(node.getArtifact());
      if (node.getData().get(ConflictResolver.NODE_DATA_WINNER) instanceof DependencyNode winner) {
        String version = winner.getArtifact().getBaseVersion();
        // Maven lists a range's other versions beside the winner, though nobody asked for them.
        boolean isBesideWinner =
            parent.getChildren().contains(winner) && node.getVersionConstraint().getRange() != null;
        if (!version.equals(node.getArtifact().getBaseVersion()) && !isBesideWinner) {
          lines.add(line + " (lost to " + version + ")");
        }
      } else if (AT_RUN_TIME.accept(node, List.of())) {
        lines.add(line + notes(node));
        addChildren(node, indent + "  ");
      } else {
        addChildren(node, indent);
      }
    }
  }

  private String notes(DependencyNode node) {
    String version = node.getArtifact().getBaseVersion();
    String asked = DependencyManagerUtils.getPremanagedVersion(node);
    String locked = lockedVersions.get(ArtifactIdUtils.toVersionlessId(node.getArtifact()));
    StringBuilder notes = new StringBuilder();
    if (asked != null && !asked.equals(version)) {
      notes.append(" (managed from ").append(asked).append(')');
    }
    if (node.getVersionConstraint().getRange() != null) {
      notes.append(" (from ").append(node.getVersionConstraint()).append(')');
    }
    if (locked != null && !locked.equals(version)) {
      notes.append(" (the lock has ").append(locked).append(')');
    }
    return notes.toString();
  }
}
