package org.whittleoracle.audit;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.whittleoracle.number.InputException;

/** The one catalogue of the paper's claims. It feeds the tests, the command and the notes. */
public final class Audit {
  private static final List<Claim> CLAIMS =
      Stream.of(
              StructureClaims.lemmas(),
              StructureClaims.theorems(),
              StructureClaims.slips(),
              FormulaClaims.indices(),
              FormulaClaims.subsidyRange(),
              FormulaClaims.values(),
              FormulaClaims.waits(),
              SchedulingClaims.all(),
              GainClaims.all(),
              LearningClaims.all())
          .flatMap(List::stream)
          .map(Claim.Draft::build)
          .toList();

  /** The seed of the generated pages and the report. */
  public static final long USUAL_SEED = 1;

  /** A check depends only on its seed and may take seconds, so one process runs it only once. */
  private static final Map<String, Verdict> JUDGED = new ConcurrentHashMap<>();

  private Audit() {}

  /** Returns every claim. */
  public static List<Claim> claims() {
    return CLAIMS;
  }

  /** Returns the claim with an id. */
  public static Claim claim(String id) {
    return CLAIMS.stream()
        .filter(claim -> claim.id().equals(id))
        .findFirst()
        .orElseThrow(
            () -> new InputException("there is no claim '" + id + "'; run audit to list them"));
  }

  /**
   * Returns the claims that some words name. Each is an id, a place in the paper, a severity, a
   * cause or a Coq theorem. A place may be split over two words, as a shell splits "Theorem 1".
   */
  public static List<Claim> find(List<String> words) {
    Set<Claim> found = new LinkedHashSet<>();
    for (Iterator<String> next = words.iterator(); next.hasNext(); ) {
      String word = next.next();
      String query = Place.isKind(word) && next.hasNext() ? word + " " + next.next() : word;
      List<Claim> named = named(query);
      if (named.isEmpty()) {
        throw new InputException(
            "there is no claim '"
                + query
                + "'; give an id or a place such as 'Theorem 1' or 3.2, or run audit to list them");
      }
      found.addAll(named);
    }
    return List.copyOf(found);
  }

  private static List<Claim> named(String query) {
    List<Claim> byId = CLAIMS.stream().filter(claim -> claim.id().equals(query)).toList();
    Optional<Place> place = Place.parse(query);
    return !byId.isEmpty()
        ? byId
        : CLAIMS.stream()
            .filter(
                claim ->
                    place.isPresent() && place.get().holds(claim) || labels(claim).contains(query))
            .toList();
  }

  private static List<String> labels(Claim claim) {
    return claim
        .cause()
        .map(cause -> List.of(cause.toString(), cause.severity().toString()))
        .orElse(claim.theorems());
  }

  /** Runs the checks of some claims with the usual seed. */
  public static List<Verdict> judge(List<Claim> claims) {
    return judge(claims, USUAL_SEED);
  }

  /** Runs the checks of some claims, on all cores, with a seed for those that make draws. */
  public static List<Verdict> judge(List<Claim> claims, long seed) {
    // Sampled checks share their draws and use all cores for them, so they take turns afterwards.
    claims.parallelStream().filter(claim -> !claim.sampled()).forEach(claim -> judge(claim, seed));
    return claims.stream().map(claim -> judge(claim, seed)).toList();
  }

  /** A check starts parallel work of its own, so it must not run inside the map's lock. */
  private static Verdict judge(Claim claim, long seed) {
    String key = claim.sampled() ? claim.id() + " " + seed : claim.id();
    Verdict verdict = JUDGED.get(key);
    if (verdict == null) {
      verdict = claim.judge(seed);
      JUDGED.put(key, verdict);
    }
    return verdict;
  }
}
