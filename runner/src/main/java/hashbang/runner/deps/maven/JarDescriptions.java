package hashbang.runner.deps.maven;

import hashbang.runner.deps.Resolver.Description;
import hashbang.runner.deps.Resolver.Descriptions;
import hashbang.runner.deps.Resolver.Licence;
import hashbang.runner.deps.Resolver.Query;
import hashbang.runner.deps.Resolver.UnresolvedException;
import hashbang.runner.deps.Resolver.Warning;
import hashbang.runner.script.Coordinates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.ArtifactDescriptorException;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.util.artifact.ArtifactIdUtils;
import org.eclipse.aether.util.graph.transformer.ConflictResolver;

/**
 * Reads the POMs of jars that are already there. A locked script runs without its POMs, so one that
 * can't be had is only a warning.
 */
final class JarDescriptions {
  private static final String SCRIPT = "";

  private final MavenSession maven;
  private final Query query;
  private final List<Warning> warnings = new ArrayList<>();

  // These three are by versionless id.
  private final Map<String, Coordinates> jars = new LinkedHashMap<>();
  private final Map<String, Set<Coordinates>> needs = new HashMap<>();
  private final Map<String, Integer> broughtBy = new HashMap<>();

  JarDescriptions(MavenSession maven, Query query) {
    this.maven = maven;
    this.query = query;
    for (Coordinates jar : query.locked()) {
      jars.put(ArtifactIdUtils.toVersionlessId(ArtifactNames.artifact(jar)), jar);
    }
  }

  Descriptions read() {
    try {
      readTree();
    } catch (UnresolvedException | DependencyCollectionException e) {
      warnings.add(
          new Warning(0, "can't tell which jar needs which: " + FailureExplainer.rootMessage(e)));
    }
    List<Description> all = new ArrayList<>();
    jars.forEach(
        (id, jar) -> {
          int dependency = broughtBy.getOrDefault(id, 0);
          boolean isDirect = needsOf(SCRIPT).contains(jar) || !broughtBy.containsKey(id);
          List<Licence> licences = licences(ArtifactNames.artifact(jar), dependency);
          all.add(new Description(licences, List.copyOf(needsOf(id)), dependency, isDirect));
        });
    return new Descriptions(all, warnings);
  }

  private void readTree() throws UnresolvedException, DependencyCollectionException {
    Boms boms = new Boms(maven, query);
    DirectDependencies roots =
        new DirectDependencies(query, boms, maven.session().getArtifactTypeRegistry());
    // A verbose tree keeps the edge to a library that another path has reached first.
    DefaultRepositorySystemSession session = maven.newSession();
    session.setConfigProperty(ConflictResolver.CONFIG_PROP_VERBOSE, true);
    CollectRequest request =
        new CollectRequest(roots.dependencies(), boms.managed(), maven.repositories());
    DependencyNode tree = maven.system().collectDependencies(session, request).getRoot();
    for (DependencyNode named : tree.getChildren()) {
      add(named, SCRIPT, roots.indexOf(ArtifactIdUtils.toVersionlessId(named.getArtifact()), tree));
    }
  }

  /** A node that is no jar, such as a POM, passes its children on to its {@code parent}. */
  private void add(DependencyNode node, String parent, int dependency) {
    String id = ArtifactIdUtils.toVersionlessId(node.getArtifact());
    Coordinates jar = jars.get(id);
    if (jar != null && !id.equals(parent)) {
      needsOf(parent).add(jar);
    }
    if (!node.getData().containsKey(ConflictResolver.NODE_DATA_WINNER)) {
      broughtBy.putIfAbsent(id, dependency);
      node.getChildren().forEach(child -> add(child, jar == null ? parent : id, dependency));
    }
  }

  private Set<Coordinates> needsOf(String id) {
    return needs.computeIfAbsent(id, any -> new LinkedHashSet<>());
  }

  private List<Licence> licences(Artifact jar, int dependency) {
    List<Licence> licences = new ArrayList<>();
    String unread = "can't read the licence in the POM of " + ArtifactNames.of(jar) + ": ";
    String advice = maven.session().isOffline() ? "; " + maven.adviceToGoOnline() : "";
    try {
      ArtifactDescriptorRequest request =
          new ArtifactDescriptorRequest(jar, maven.repositories(), null);
      Map<String, Object> pom =
          maven.system().readArtifactDescriptor(maven.session(), request).getProperties();
      for (int i = 0; pom.containsKey("license." + i + ".name"); i++) {
        licences.add(
            new Licence(
                Objects.toString(pom.get("license." + i + ".name"), ""),
                Objects.toString(pom.get("license." + i + ".url"), "")));
      }
      maven
          .inputs()
          .pomFault(jar)
          .ifPresent(
              fault ->
                  warnings.add(
                      new Warning(
                          dependency,
                          unread
                              + "it is "
                              + fault
                              + (maven.inputs().lacksPom(jar) ? advice : ""))));
    } catch (ArtifactDescriptorException e) {
      warnings.add(new Warning(dependency, unread + new FailureExplainer(maven).explain(e)));
    }
    return licences;
  }
}
