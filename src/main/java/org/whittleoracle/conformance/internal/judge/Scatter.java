package org.whittleoracle.conformance.internal.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Keeps an evenly spread sample of answers beside their true indices, for a picture. */
final class Scatter {
  /** More dots than this add nothing that a reader can see. */
  private static final int MOST = 2000;

  private final List<Judgement.Point> points = new ArrayList<>();
  private final Random random = new Random(1);
  private long seen;

  /** Vitter's reservoir gives each point the same chance, whatever the order of a file. */
  void add(double truth, double answer) {
    if (Double.isFinite(truth) && Double.isFinite(answer)) {
      long place = seen < MOST ? seen : (long) (random.nextDouble() * (seen + 1));
      if (seen++ < MOST) {
        points.add(new Judgement.Point(truth, answer));
      } else if (place < MOST) {
        points.set((int) place, new Judgement.Point(truth, answer));
      }
    }
  }

  List<Judgement.Point> kept() {
    return List.copyOf(points);
  }
}
