package org.whittleoracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.NullArgumentException;
import org.junit.jupiter.api.Test;
import org.whittleoracle.conformance.Conformance;
import org.whittleoracle.conformance.FiniteConformance;
import org.whittleoracle.conformance.FiniteInputs;
import org.whittleoracle.conformance.HiddenConformance;
import org.whittleoracle.conformance.HiddenInputs;
import org.whittleoracle.conformance.Inputs;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.FastValues;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.learning.Fit;
import org.whittleoracle.learning.Grid;
import org.whittleoracle.learning.PlayLog;
import org.whittleoracle.learning.Posterior;
import org.whittleoracle.learning.Prior;
import org.whittleoracle.learning.Strategy;
import org.whittleoracle.learning.ThompsonPlaylist;
import org.whittleoracle.learning.ThompsonSampler;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.learning.Variant;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Epsilon;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.Drift;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Listener;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Priority;
import org.whittleoracle.playlist.Scheduler;
import org.whittleoracle.solver.DualSpeedSolver;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.Solution;
import org.whittleoracle.testing.Api;

/**
 * Calls every public entry with good arguments, and then with each one made bad in turn: null, NaN,
 * -1, or a list or matrix that holds null. Each must be refused in the same way.
 */
class ContractsTest {
  private static final Arm ARM = Arm.typeA(0.5, 0.5, 0.5);
  private static final Rational HALF = Rational.of(1, 2);
  private static final Belief BELIEF = new Belief(HALF);
  private static final Criterion CRITERION = new Criterion(HALF);
  private static final List<Item> ITEMS =
      List.of(
          Item.of("one", ARM, BELIEF), Item.of("two", ARM, BELIEF), Item.of("three", ARM, BELIEF));
  private static final Grid GRID = Grid.spanning(List.of(ARM));
  private static final Trial.Setting SETTING = new Trial.Setting(ITEMS, GRID, CRITERION, 2, 2);
  private static final Trial TRIAL = Trial.of(SETTING, Variant.SAFE, 1);
  private static final Fit.Parameter PARAMETER = new Fit.Parameter(HALF, HALF, HALF, true);

  /** Arguments that may have any value, or that another documented exception covers. */
  private static final Pattern EXEMPT =
      Pattern.compile(
          String.join(
              "|",
              ".* seed",
              "Scheduler.of horizon", // Only a rollout reads it.
              ".*\\.(equals|compareTo|valueOf) .*",
              ".*Exception\\..*",
              "Interval\\.(<init>|point) .*",
              "Rational\\.(of|multiply) (numerator|denominator|factor) (long|int)"));

  /** Arguments for which the good value of their type will not do. */
  private static final Map<String, Object> GOOD_BY_NAME =
      Map.of(
          "logDistance double",
          -1.0,
          "state int",
          0,
          "byState class [D",
          new double[] {0, 1},
          "minGap int",
          0,
          "type class java.lang.String",
          "channel",
          "name class java.lang.String",
          "beta");

  /** A good value of each type, by its name with any type arguments. */
  private static Object good(String type) {
    return switch (type.replaceAll("[a-z0-9.]+\\.", "")) {
      case "int" -> 2;
      case "long" -> 2L;
      case "double" -> 0.5;
      case "boolean" -> true;
      case "Runnable" -> (Runnable) () -> {};
      case "String" -> "1";
      case "Number", "Rational", "Object", "T" -> HALF;
      case "BigInteger" -> BigInteger.TWO;
      case "MathContext" -> MathContext.DECIMAL32;
      case "Interval" -> Interval.ONE;
      case "Arm" -> ARM;
      case "HiddenArm" -> HiddenArm.of(ARM);
      case "ArmType" -> ArmType.A;
      case "Belief" -> BELIEF;
      case "Criterion" -> CRITERION;
      case "Epsilon" -> Epsilon.ZERO;
      case "Item" -> ITEMS.get(0);
      case "Policy" -> Policy.WHITTLE;
      case "Prior" -> Prior.FLAT;
      case "Variant" -> Variant.SAFE;
      case "Strategy" -> Strategy.of(Variant.SAFE);
      case "Grid" -> GRID;
      case "Estimate" -> Estimate.of(1);
      case "Fit$Parameter" -> PARAMETER;
      case "Trial$Setting" -> SETTING;
      case "double[]" -> new double[] {1};
      case "double[][]" -> new double[][] {{1}};
      case "Rational[]" -> new Rational[] {Rational.ONE};
      case "Rational[][]" -> new Rational[][] {{Rational.ONE}};
      case "Optional<Rational>" -> Optional.of(HALF);
      case "List<Item>" -> ITEMS;
      case "List<Arm>" -> List.of(ARM);
      case "List<List<Arm>>" -> List.of(List.of(ARM));
      case "List<Belief>" -> List.of(BELIEF);
      case "List<Rational>" -> List.of(HALF);
      case "List<Double>", "List<? extends Number>" -> List.of(0.5);
      case "List<? extends Map<Integer, ? extends Number>>" -> List.of(Map.of(0, 1));
      case "List<Trial>" -> List.of(TRIAL);
      case "List<Trial$Checkpoint>" -> TRIAL.checkpoints();
      case "List<Solution$Index>" -> List.of(new Solution.Index(1, Optional.empty()));
      case "Map<String, List<ArmType>>" -> Map.of("1", List.of(ArmType.A));
      case "Function<Arm, Belief>" -> (Function<Arm, Belief>) arm -> BELIEF;
      case "Function<FiniteInputs, double[]>" ->
          (Function<FiniteInputs, double[]>) in -> new double[0];
      case "Predicate<HiddenInputs>" -> (Predicate<HiddenInputs>) in -> true;
      case "ToDoubleFunction<HiddenInputs>" -> (ToDoubleFunction<HiddenInputs>) in -> 0;
      case "Predicate<Inputs>" -> (Predicate<Inputs>) in -> true;
      case "ToDoubleFunction<Inputs>" -> (ToDoubleFunction<Inputs>) in -> 0;
      default -> receiver(type.replaceAll("[a-z0-9.]+\\.", ""));
    };
  }

  private static Object receiver(String type) {
    return switch (type) {
      case "ClosedForm" -> ClosedForm.exact(ARM, CRITERION);
      case "WhittleIndex" -> WhittleIndex.of(ARM, CRITERION);
      case "FastValues" -> FastValues.of(ARM, CRITERION);
      case "RevealingForm" -> RevealingForm.exact(HiddenArm.channel(HALF, 0), CRITERION);
      case "RevealingIndex" -> RevealingIndex.of(HiddenArm.channel(HALF, 0), CRITERION);
      case "HiddenConformance" -> HiddenConformance.of("channel").where(in -> in.belief() == 1);
      case "Solver" -> Solver.of(ARM, CRITERION);
      case "DualSpeedSolver" -> DualSpeedSolver.of(ARM, Epsilon.ZERO, CRITERION);
      case "FiniteArm" ->
          FiniteArm.rested(new double[][] {{1, 0, 0}, {1, 0, 0}, {1, 0, 0}}, new double[3]);
      case "FiniteConformance" -> FiniteConformance.standard();
      case "Drift" -> Drift.of(ARM, BELIEF);
      case "Priority" -> Priority.of(ARM, BELIEF, CRITERION);
      case "Listener" -> Listener.of(ITEMS, 1);
      case "Scheduler" -> Scheduler.of(ITEMS, Policy.WHITTLE, CRITERION);
      case "Posterior" -> Posterior.uniform(List.of(ARM), arm -> BELIEF);
      case "ThompsonSampler" ->
          ThompsonSampler.of(
              Collections.nCopies(3, List.of(ARM)),
              Collections.nCopies(3, BELIEF),
              CRITERION,
              Variant.SAFE,
              1);
      case "PlayLog" -> {
        PlayLog log = new PlayLog();
        IntStream.range(0, 40).forEach(step -> log.add("1", true));
        yield log;
      }
      case "ThompsonPlaylist" ->
          ThompsonPlaylist.of(new PlayLog(), Map.of("1", List.of(ArmType.A)), CRITERION, 0, 1);
      case "Conformance" -> Conformance.standard().where(in -> in.belief() == 1);
      default -> throw new AssertionError("give a good value of " + type);
    };
  }

  private static List<Object> bad(Class<?> type) {
    List<Object> bad = new ArrayList<>();
    if (type == double.class) {
      bad.add(Double.NaN);
    } else if (type == int.class || type == long.class) {
      bad.add(-1);
    } else if (!type.isPrimitive()) {
      bad.add(null);
    }
    if (type == List.class) {
      bad.add(Collections.singletonList(null));
    } else if (Object[].class.isAssignableFrom(type)) {
      bad.add(Array.newInstance(type.getComponentType(), 1));
    }
    return bad;
  }

  private static Throwable thrownBy(Executable entry, Object[] arguments)
      throws ReflectiveOperationException {
    try {
      if (entry instanceof Method method) {
        method.invoke(
            Modifier.isStatic(method.getModifiers())
                ? null
                : good(method.getDeclaringClass().getName()),
            arguments);
      } else {
        ((Constructor<?>) entry).newInstance(arguments);
      }
      return null;
    } catch (InvocationTargetException e) {
      return e.getCause();
    }
  }

  @Test
  void everyPublicEntryRefusesEveryBadArgumentAlike()
      throws IOException, ReflectiveOperationException {
    List<String> faults = new ArrayList<>();
    int tried = 0;
    for (Class<?> type : Api.types()) {
      for (Executable entry :
          Stream.concat(Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods()))
              .toList()) {
        if (Modifier.isPublic(entry.getModifiers()) && !entry.isSynthetic()) {
          tried += tryEachArgument(entry, faults);
        }
      }
    }
    assertThat(faults).as(String.join("\n", faults)).isEmpty();
    assertThat(tried).isGreaterThan(250);
  }

  private static int tryEachArgument(Executable entry, List<String> faults)
      throws ReflectiveOperationException {
    Parameter[] parameters = entry.getParameters();
    String name =
        entry.getDeclaringClass().getSimpleName()
            + "."
            + (entry instanceof Method ? entry.getName() : "<init>");
    int tried = 0;
    for (int i = 0; i < parameters.length; i++) {
      String place = name + " " + parameters[i].getName();
      if (EXEMPT.matcher(place).matches()
          || EXEMPT.matcher(place + " " + parameters[i].getType()).matches()) {
        continue;
      }
      Object[] arguments =
          Stream.of(parameters)
              .map(
                  p ->
                      GOOD_BY_NAME.containsKey(p.getName() + " " + p.getType())
                          ? GOOD_BY_NAME.get(p.getName() + " " + p.getType())
                          : good(p.getParameterizedType().getTypeName()))
              .toArray();
      assertThat(thrownBy(entry, arguments)).as("%s with good arguments", name).isNull();
      for (Object value : bad(parameters[i].getType())) {
        arguments[i] = value;
        Throwable thrown = thrownBy(entry, arguments);
        // Commons Math specifies its own exception for the operations of a field.
        boolean ofField = name.matches("Rational\\.(add|subtract|multiply|divide)");
        if (!(ofField ? NullArgumentException.class : InputException.class).isInstance(thrown)) {
          faults.add(
              place
                  + " = "
                  + value
                  + ": "
                  + (thrown == null ? "accepted" : thrown.getClass().getSimpleName()));
        }
        tried++;
      }
    }
    return tried;
  }

  @Test
  void aReturnedFunctionChecksItsArgumentToo() {
    for (Arm arm : List.of(ARM, Arm.typeA(0.2, 0.8, 0.25))) {
      DoubleUnaryOperator index =
          DualSpeedSolver.of(arm, Epsilon.of(0.5), CRITERION).approximateIndex();
      assertThatThrownBy(() -> index.applyAsDouble(1.5))
          .isInstanceOf(InputException.class)
          .hasMessage("belief: must be between 0 and 1, got 1.5");
    }
  }

  @Test
  void indicesOfDifferentCriteriaAreNotCompared() {
    Priority average = Priority.of(ARM, BELIEF, Criterion.average());
    assertThatThrownBy(() -> Priority.of(ARM, BELIEF, CRITERION).compare(0, average, 0))
        .isInstanceOf(InputException.class);
  }

  @Test
  void aLimitStaysALimitWhenItsFieldIsNamed() {
    assertThatThrownBy(() -> Belief.of(new BigDecimal("1e-500")))
        .isInstanceOf(LimitException.class)
        .hasMessageStartingWith("belief: ");
  }
}
