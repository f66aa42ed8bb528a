package org.counterweight.tests.knime.boot;

import org.junit.platform.launcher.LauncherInterceptor;
import org.osgi.framework.Bundle;

/**
 * Makes JUnit load the test classes as a bundle inside a running KNIME. They are then ordinary
 * tests that see KNIME and the nodes through the class loaders that a user's KNIME has.
 */
public final class InsideKnime implements LauncherInterceptor {
  private static ClassLoader tests;

  @Override
  public <T> T intercept(Invocation<T> invocation) {
    Thread thread = Thread.currentThread();
    ClassLoader outside = thread.getContextClassLoader();
    thread.setContextClassLoader(tests());
    try {
      return invocation.proceed();
    } finally {
      thread.setContextClassLoader(outside);
    }
  }

  @Override
  public void close() {
    // Surefire opens several launcher sessions, and KNIME starts only once in a JVM.
  }

  private static synchronized ClassLoader tests() {
    if (tests == null) {
      Bundle bundle = Installation.start();
      // Starting Equinox has put its own finder on the thread, which KNIME's libraries rely on.
      tests = new TestLoader(bundle, Thread.currentThread().getContextClassLoader());
    }
    return tests;
  }

  private static final class TestLoader extends ClassLoader {
    private final Bundle bundle;

    TestLoader(Bundle bundle, ClassLoader parent) {
      super(parent);
      this.bundle = bundle;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      boolean isTest =
          name.startsWith("org.counterweight.tests.")
              && !name.startsWith(InsideKnime.class.getPackageName());
      return isTest ? bundle.loadClass(name) : super.loadClass(name, resolve);
    }
  }
}
