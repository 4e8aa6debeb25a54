package org.whittleoracle.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.whittleoracle.audit.Audit;
import org.whittleoracle.audit.Cause;
import org.whittleoracle.audit.Claim;
import org.whittleoracle.audit.Headline;
import org.whittleoracle.audit.Verdict;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.experiments.Learner;
import org.whittleoracle.family.Description;
import org.whittleoracle.family.Parameter;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.learning.Grid;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.internal.Catalogues;
import org.whittleoracle.playlist.internal.HiddenItem;

/** The report: one HTML page that needs no other file and no network. */
public final class ReportPage {
  /** One for each colour of the palette, black apart. */
  private static final int MAX_CURVES = 6;

  private static final int MAX_LISTED = 50;
  private static final int LEARNING_STEPS = 2000;
  private static final int LEARNING_RUNS = 10;

  private final Html html;
  private final List<HiddenItem> items;
  private final Criterion criterion;
  private final PolicyRuns runs;

  private ReportPage(String title, List<HiddenItem> items, Criterion criterion) {
    html = new Html(title);
    this.items = items;
    this.criterion = criterion;
    runs = new PolicyRuns(items, criterion);
  }

  /** Returns the report on the paper's own examples. */
  public static String ofPaper(Criterion criterion) {
    ReportPage page =
        new ReportPage(
            "Whittle Oracle: the paper, checked",
            Catalogues.general(Experiments.fiveArms('b')),
            criterion);
    page.html.paragraph(
        "Meshram, Gopalan and Manjunath, A Hidden Markov Restless Multi-armed Bandit Model for Playout"
            + " Recommendation Systems. Every number on this page was computed when it was written.");
    List<Verdict> verdicts = Audit.judge(Audit.claims());
    page.html.paragraph(
        Headline.of(verdicts)
            + " The chart shows the two errors in indices; every verdict is at the end.");
    page.html.chart(Charts.misprints());
    page.catalogue("Set (b) of Figure 3");
    page.runs.write(page.html);
    page.html.heading("Learning");
    page.html.paragraph(
        "As stated, section 6.1 never plays a type A arm, so cannot learn one. Here its type B arm has rho1 0.4.");
    page.learning(Experiments.learningPossible());
    page.verdicts(verdicts);
    return page.html.finish();
  }

  /** Returns the report on a catalogue. */
  public static String ofCatalogue(List<HiddenItem> items, Criterion criterion) {
    ReportPage page = new ReportPage("Whittle Oracle: your catalogue", items, criterion);
    page.catalogue("The catalogue");
    page.runs.write(page.html);
    page.html.heading("Learning");
    try {
      List<Item> first = Catalogues.ofThePaper(page.first(MAX_CURVES), "learning");
      Grid grid = Grid.spanning(first.stream().map(Item::arm).toList());
      Trial.Setting setting =
          new Trial.Setting(first, grid, criterion, LEARNING_STEPS, LEARNING_RUNS);
      page.html.paragraph(
          "A learner that has only the first "
              + first.size()
              + " items, on a grid of their own values.");
      page.learning(setting);
    } catch (InputException e) {
      page.html.paragraph("Not run (" + e.getMessage() + ").");
    }
    page.verdicts(Audit.judge(Audit.claims()));
    return page.html.finish();
  }

  private List<HiddenItem> first(int count) {
    return items.stream().limit(count).toList();
  }

  private void verdicts(List<Verdict> verdicts) {
    html.heading("Verdicts on the paper");
    html.paragraph(
        Headline.of(verdicts)
            + " Proved means by the Coq theorems named, for all parameters that meet their premises, in the build; no prover ran for this page. In the formulas, "
            + Claim.LEGEND);
    List<Fields> refuted = new ArrayList<>();
    List<Fields> standing = new ArrayList<>();
    for (Verdict verdict : verdicts) {
      Claim claim = verdict.claim();
      Fields row = new Fields().put("claim", claim.id()).put("where", claim.where());
      String says = Claim.plain(claim.statement() + " " + claim.note()).strip();
      if (verdict.finding().holds()) {
        standing.add(
            row.put("verdict", verdict.label()).put("theorem", claim.theorems()).put("says", says));
      } else {
        refuted.add(
            row.put("severity", verdict.cause().map(Cause::severity).orElse(null))
                .put("says", says)
                .put("printed", verdict.finding().printed())
                .put("true", verdict.finding().truth())
                .put("correction", Claim.plain(claim.correction())));
      }
    }
    html.paragraph("These stand:");
    html.cards(standing);
    html.paragraph(
        "These need a correction. An error changes a result; a misprint has an evident intended reading; an omission is an unstated hypothesis or an ambiguity.");
    html.cards(refuted);
  }

  private void catalogue(String heading) {
    html.heading(heading);
    List<HiddenItem> listed = first(MAX_LISTED);
    // Only the parameters that some listed item needs are given a column.
    Set<Parameter> shown = EnumSet.of(Parameter.RHO0, Parameter.RHO1, Parameter.P01, Parameter.P10);
    listed.forEach(item -> shown.addAll(Description.of(item.arm()).given().numbers().keySet()));
    shown.remove(Parameter.P);
    List<Fields> rows = new ArrayList<>();
    for (HiddenItem item : listed) {
      Description arm = Description.of(item.arm());
      Fields row = new Fields().put("item", item.name()).put("type", arm.family().name());
      for (Parameter parameter : shown) {
        row.put(
            parameter.toString(),
            parameter == Parameter.EPSILON
                ? arm.given().numbers().get(parameter)
                : parameter.of(item.arm()));
      }
      rows.add(row.put("belief", item.belief().value()).putAll(runs.playsOf(rows.size())));
    }
    html.table(rows);
    if (items.size() > MAX_CURVES) {
      html.paragraph(
          "Of "
              + items.size()
              + " items, the first "
              + rows.size()
              + " are listed and the first "
              + MAX_CURVES
              + " drawn.");
    }
    Plot indices = Charts.indices(first(MAX_CURVES), items.size(), criterion);
    if (indices.hasDashes()) {
      html.paragraph(
          "A dashed curve is the paper's formula, drawn where it differs from the true index.");
    }
    if (first(MAX_CURVES).stream().anyMatch(item -> !item.arm().isRevealing())) {
      html.paragraph(
          "An arm with no closed form is drawn from estimates of its index, which are not certified.");
    }
    html.chart(indices);
    ValueChart.write(
        html,
        Plot.labels(first(1).stream().map(HiddenItem::name).toList()).get(0),
        items.get(0).arm(),
        criterion);
  }

  private void learning(Trial.Setting setting) {
    LearningTable learners = LearningTable.of(setting);
    Map<Learner, Trial> trials = learners.means();
    html.paragraph(
        "Means of "
            + setting.runs()
            + " runs. Regret is against the Whittle policy that knows the arms. The safe learner both redraws every arm and forces rare plays; two others do one of these each. The learner called "
            + String.join(" ", Learner.CAVEAT));
    html.chart(Charts.regret(trials));
    html.table(learners.rows());
    html.paragraph(
        "Starved is, for each item, the share of runs with no play of it in their second half.");
    html.chart(
        Charts.mass(
            "Algorithm 2 with rho1 known",
            setting.truth(),
            only(trials, Learner.PRINTED_RHO1_KNOWN)));
    html.chart(
        Charts.mass("rho1 unknown", setting.truth(), only(trials, Learner.SAFE, Learner.PRINTED)));
  }

  private static Map<Learner, Trial> only(Map<Learner, Trial> trials, Learner... learners) {
    Map<Learner, Trial> kept = new EnumMap<>(trials);
    kept.keySet().retainAll(List.of(learners));
    return kept;
  }
}
