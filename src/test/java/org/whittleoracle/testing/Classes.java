package org.whittleoracle.testing;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.whittleoracle.model.Arm;

/** The compiled product and its compiled tests, read once. */
public final class Classes {
  public static final JavaClasses MAIN = beside(Arm.class);
  public static final JavaClasses TESTS = beside(Classes.class);

  private Classes() {}

  private static JavaClasses beside(Class<?> type) {
    return new ClassFileImporter()
        .importUrl(type.getProtectionDomain().getCodeSource().getLocation());
  }
}
