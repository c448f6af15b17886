package hashbang.runner.deps.maven;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.deps.Resolver;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;
import org.eclipse.aether.resolution.DependencyResult;
import org.eclipse.aether.util.artifact.ArtifactIdUtils;
import org.eclipse.aether.util.filter.DependencyFilterUtils;

/** Resolves as Maven would for a project with the script's dependencies, at run time. */
public final class MavenResolver implements Resolver {
  /** Made by reflection. */
  public MavenResolver() {}

  @Override
  public Result resolve(Query query) throws UnresolvedException {
    MavenSession maven;
    try {
      maven = new MavenSession(query);
    } catch (RuntimeException e) {
      throw new UnresolvedException(
          0,
          "can't start Maven Resolver; check Maven's settings.xml: "
              + FailureExplainer.rootMessage(e));
    }
    try (maven) {
      return resolve(maven, query);
    } catch (RuntimeException e) {
      throw new UnresolvedException(0, "Maven Resolver failed: " + FailureExplainer.rootMessage(e));
    }
  }

  private static Result resolve(MavenSession maven, Query query) throws UnresolvedException {
    if (query.goal() == Goal.LOCKED_JARS) {
      return LockedJars.fetch(maven, query.locked());
    } else if (query.goal() == Goal.DESCRIPTIONS) {
      return new JarDescriptions(maven, query).read();
    }
    Boms boms = new Boms(maven, query);
    DirectDependencies roots =
        new DirectDependencies(query, boms, maven.session().getArtifactTypeRegistry());
    CollectRequest graph =
        new CollectRequest(roots.dependencies(), boms.managed(), maven.repositories());
    try {
      if (query.goal() == Goal.TREE) {
        return new TreeLines(query.locked()).collect(maven, graph);
      }
      DependencyRequest request =
          new DependencyRequest(graph, DependencyFilterUtils.classpathFilter("runtime"));
      return classPath(maven, roots, maven.system().resolveDependencies(maven.session(), request));
    } catch (DependencyCollectionException e) {
      throw unresolved(
          maven, query, FailureExplainer.culprit(e, e.getResult().getRoot(), roots), e);
    } catch (DependencyResolutionException e) {
      throw unresolved(
          maven, query, FailureExplainer.culprit(e, e.getResult().getRoot(), roots), e);
    }
  }

  private static UnresolvedException unresolved(
      MavenSession maven, Query query, int culprit, RepositoryException cause) {
    return new UnresolvedException(
        culprit,
        query.manifest().get(Manifest.Key.DEPENDENCIES).get(culprit).coordinates(),
        new FailureExplainer(maven).explain(cause));
  }

  private static ClassPath classPath(
      MavenSession maven, DirectDependencies roots, DependencyResult result) {
    ResolutionInputs inputs = maven.inputs();
    DependencyNode tree = result.getRoot();
    List<Jar> jars = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>(roots.warnings());
    boolean complete = inputs.unreadVersionLists().isEmpty();
    // The POM of a version that lost to another has no bearing on the class path.
    for (ArtifactResult resolved : result.getArtifactResults()) {
      Artifact artifact = resolved.getArtifact();
      if (!isPom(artifact)) {
        jars.add(ArtifactNames.jar(artifact));
      }
      complete &= !inputs.lacksPom(artifact);
      inputs
          .pomFault(artifact)
          .map(
              fault ->
                  "the POM of %s is %s, so any dependencies that it has are left out"
                      .formatted(ArtifactNames.of(artifact), fault))
          .ifPresent(
              text ->
                  warnings.add(
                      new Warning(roots.leadingTo(ArtifactNames.library(artifact), tree), text)));
    }
    for (DependencyNode named : tree.getChildren()) {
      Artifact artifact = named.getArtifact();
      if (isPom(artifact) && named.getChildren().isEmpty()) {
        warnings.add(
            new Warning(
                roots.indexOf(ArtifactIdUtils.toVersionlessId(artifact), tree),
                ArtifactNames.of(artifact)
                    + " is only a POM, and adds no jar to the class path; if it is a BOM, name it in boms:"));
      }
    }
    for (ResolutionInputs.UnreadVersionList list : inputs.unreadVersionLists()) {
      warnings.add(
          new Warning(
              roots.leadingTo(list.library(), tree),
              "a newer version of %s may have been missed: %s"
                  .formatted(list.library(), new FailureExplainer(maven).explain(list))));
    }
    return new ClassPath(jars, warnings, new Validity(complete, inputs.stamps(), maven.expiry()));
  }

  private static boolean isPom(Artifact artifact) {
    return artifact.getExtension().equals("pom");
  }
}
