package hashbang.runner.cache.watch;

/**
 * The parent of a module's class loader. Fresh and cached code both get one, so that a class that
 * is not found has the same stack trace in each.
 */
public class ModuleParent extends ClassLoader {
  public ModuleParent() {
    super(Thread.currentThread().getContextClassLoader());
  }

  /** The loader to ask for the class {@code name}. */
  protected ClassLoader loaderFor(String name) {
    return getParent();
  }

  @Override
  protected final Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return loaderFor(name).loadClass(name);
  }
}
