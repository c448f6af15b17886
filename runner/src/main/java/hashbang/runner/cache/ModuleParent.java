package hashbang.runner.cache;

/**
 * The parent of a module's class loader. Fresh and cached code both get one, so that a class that
 * is not found has the same stack trace in each.
 */
class ModuleParent extends ClassLoader {
  ModuleParent(ClassLoader parent) {
    super(parent);
  }

  /** The loader to ask for the class {@code name}. */
  ClassLoader loaderFor(String name) {
    return getParent();
  }

  @Override
  protected final Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return loaderFor(name).loadClass(name);
  }
}
