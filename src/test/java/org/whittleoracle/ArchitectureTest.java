package org.whittleoracle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.testing.Classes.MAIN;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.List;
import java.util.stream.Stream;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.junit.jupiter.api.Test;
import org.whittleoracle.solver.DualSpeedSolver;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.solver.finite.FiniteSolver;
import org.whittleoracle.solver.grid.GridSolver;
import org.whittleoracle.solver.textbook.ValueIteration;

class ArchitectureTest {
  /** Each may depend only on those before it. */
  private static final List<String> ORDER =
      List.of(
          "number",
          "model",
          "formula",
          "solver",
          "family",
          "playlist",
          "learning",
          "experiments",
          "audit",
          "verification",
          "conformance",
          "io.read",
          "io.write",
          "report",
          "cli");

  private static final String[] CORE = packages(ORDER.subList(0, ORDER.indexOf("family")));

  /** The rooms behind FiniteSolver are not exported, and work in arrays that last for one call. */
  private static final String FINITE_ROOMS = "..solver.finite.*";

  private static final DescribedPredicate<JavaClass> IN_CORE_BUT_NO_ROOM =
      JavaClass.Predicates.resideInAnyPackage(CORE)
          .and(JavaClass.Predicates.resideOutsideOfPackage(FINITE_ROOMS));

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "org.whittleoracle." + name + "..").toArray(String[]::new);
  }

  @Test
  void packagesDependOnlyOnEarlierOnes() {
    noClasses().should().resideOutsideOfPackages(packages(ORDER)).check(MAIN);
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ORDER.subList(i, ORDER.size())))
          .check(MAIN);
    }
  }

  @Test
  void theSolverNeverSeesTheFormulas() {
    noClasses()
        .that()
        .resideInAPackage("..solver..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..formula..")
        .check(MAIN);
  }

  @Test
  void valueIterationSharesOnlyTheModelAndTheNumbers() {
    for (String method : List.of("..solver.textbook", "..solver.lines")) {
      noClasses()
          .that()
          .resideInAPackage(method)
          .should()
          .dependOnClassesThat()
          .resideOutsideOfPackages(
              "",
              "java..",
              "org.checkerframework..",
              method,
              "..whittleoracle.model..",
              "..whittleoracle.number..")
          .check(MAIN);
    }
  }

  @Test
  void readersAndWritersRunNothingAndJudgeNothing() {
    noClasses()
        .that()
        .resideInAPackage("..whittleoracle.io..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            packages(
                List.of(
                    "formula",
                    "solver.dispatch",
                    "experiments",
                    "audit",
                    "verification",
                    "conformance")))
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(ProcessBuilder.class, FiniteSolver.class)
        .check(MAIN);
  }

  @Test
  void theSolversForEachFamilyAreReachedThroughOneFrontDoor() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..solver..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(DualSpeedSolver.class)
        .check(MAIN);
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("playlist", "conformance", "cli")))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Solver.class, ValueIteration.class, GridSolver.class)
        .check(MAIN);
  }

  @Test
  void theRoomsOfTheFiniteSolverFormNoCycleAndOnlyTheCertificateLeavesThem() {
    slices().matching("..solver.finite.(*)").should().beFreeOfCycles().check(MAIN);
    noClasses()
        .that()
        .resideOutsideOfPackage("..solver.finite..")
        .and()
        .haveSimpleNameNotStartingWith("CertificateView")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(FINITE_ROOMS)
        .check(MAIN);
  }

  @Test
  void theLibraryNeedsOnlyCommonsMath() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(ORDER.subList(0, ORDER.indexOf("io.read"))))
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "",
            "java..",
            "org.whittleoracle..",
            "org.apache.commons.math3..",
            "org.checkerframework..")
        .check(MAIN);
  }

  @Test
  void theCoreHasNoInputOutputClockOrRandomness() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(io|nio|net|time|util\\.(concurrent|random))\\..*|.*(Random|Thread|Runtime)")
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(System.class, "getProperty", String.class)
        .orShould()
        .callMethod(System.class, "getenv", String.class)
        .check(MAIN);
  }

  @Test
  void theCoreHasNoStaticStateAndItsPublicClassesAreImmutable() {
    fields().that().areStatic().should().beFinal().check(MAIN);
    fields()
        .that()
        .areDeclaredInClassesThat(IN_CORE_BUT_NO_ROOM)
        .and()
        .areDeclaredInClassesThat()
        .arePublic()
        .should()
        .beFinal()
        .check(MAIN);
    assertThat(
            publicCoreMethods()
                .filter(m -> m.getRawReturnType().isArray() && !m.getOwner().isEnum()))
        .isEmpty();
  }

  /** The Checker Framework then verifies each annotation, through everything that it calls. */
  @Test
  void everyPublicMethodOfTheCoreIsDeclaredFreeOfSideEffects() {
    assertThat(publicCoreMethods().filter(method -> !isGenerated(method)))
        .isNotEmpty()
        .allMatch(
            method ->
                method.isAnnotatedWith(SideEffectFree.class) || method.isAnnotatedWith(Pure.class));
  }

  private static Stream<JavaMethod> publicCoreMethods() {
    return MAIN.that(IN_CORE_BUT_NO_ROOM).stream()
        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
        .flatMap(type -> type.getMethods().stream())
        .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC));
  }

  private static boolean isGenerated(JavaMethod method) {
    JavaClass owner = method.getOwner();
    boolean ofRecord =
        owner.tryGetField(method.getName()).isPresent()
            || method.getName().matches("equals|hashCode|toString");
    return owner.isEnum()
        || owner.isRecord() && ofRecord
        || method.getModifiers().contains(JavaModifier.BRIDGE);
  }

  /** A wrong formula is run only to audit it, to diagnose it, or to draw it. */
  @Test
  void printedFormulasAreReachedOnlyThroughTheAudit() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..audit..", "..conformance.internal..", "..report..")
        .should()
        .dependOnClassesThat()
        .haveSimpleNameStartingWith("Printed")
        .check(MAIN);
  }
}
