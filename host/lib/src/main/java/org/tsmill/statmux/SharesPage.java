package org.tsmill.statmux;

import java.io.IOException;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.tsmill.io.support.Printable;
import org.tsmill.mux.Program;
import org.tsmill.page.Figures;
import org.tsmill.page.Html;
import org.tsmill.page.Plot;
import org.tsmill.page.Series;
import org.tsmill.statmux.StatmuxReport.Rates;
import org.tsmill.ts.Pid;

/** The programs' shares over time, as one page. */
final class SharesPage {
  private static final long MICROSECOND = Series.MILLISECOND / 1000;

  /** Degrees of hue that keep any number of neighbours apart. */
  private static final int GOLDEN_ANGLE = 137;

  private final List<Program> programs;
  private final List<BitUsage> usages;
  private final List<Rates> rates;
  private final long channelRate;
  private final long span;
  private final Html html = new Html();

  SharesPage(StatmuxReport report, List<Program> programs, List<BitUsage> usages) {
    this.programs = programs;
    this.usages = usages;
    rates = report.rates();
    channelRate = report.multiplex().rate().orElseThrow();
    span = usages.get(0).spanMicros() * MICROSECOND;
  }

  String draw(String title) throws IOException {
    html.head(title + " - tsmill statmux");
    html.add("<style>.shares svg text { font-size: 14px; }");
    html.add(".shares svg { width: 110%; margin-left: -10%; } .shares path { stroke-width: 0; }");
    html.add(".shares .grid, .shares .limit { stroke-width: 1; }");
    html.add("td i { display: inline-block; width: 11px; height: 11px; margin-right: 8px; }");
    for (int i = 0; i < programs.size(); i++) {
      String colour = "hsl(" + (212 + GOLDEN_ANGLE * i) % 360 + " 60% 52%)";
      html.add(".shares .band{} { fill: {}; fill-opacity: .85; }", i, colour);
      html.add(".key{} { background: {}; }", i, colour);
    }
    html.add("</style></head><body><main><header><div><h1>{}</h1>", title);
    html.add(
        "<p class='dim'>{} in {}</p></div></header>",
        Printable.counted(programs.size(), "program"),
        Figures.rate(channelRate));
    shares();
    table();
    masters();
    return html.add("</main></body></html>").toString();
  }

  private void shares() {
    Plot plot = plot("All programs").limit(channelRate);
    int streams = 0;
    for (Program program : programs) {
      int below = streams;
      streams += program.sources().size();
      plot.band(band(sumOfFirst(below), sumOfFirst(streams)));
    }
    html.add("<h2>Shares</h2><div class='shares'>");
    plot.drawOn(html, "as decoded, so the buffers let peaks pass the channel's rate", false);
    html.add("</div>");
  }

  private IntToLongFunction sumOfFirst(int streams) {
    return index -> usages.stream().limit(streams).mapToLong(usage -> usage.rateIn(index)).sum();
  }

  private void table() {
    html.add("<h2>Rates</h2><table id='rates'><tr><th>Program</th><th>PID</th><th>Stream</th>");
    for (String heading : List.of("Source", "Mean", "Lowest", "Highest")) {
      html.add("<th class='figure'>{}</th>", heading);
    }
    html.add("</tr>");
    int stream = 0;
    for (int i = 0; i < programs.size(); i++) {
      for (int own = 0; own < programs.get(i).sources().size(); own++) {
        Rates row = rates.get(stream++);
        html.add("<tr><td>");
        if (own == 0) {
          String name = programs.get(i).name().orElse("Program " + row.stream().program());
          html.add("<i class='key{}'></i>{}", i, name);
        }
        html.add("</td><td class='pid'>{}</td>", Pid.text(row.stream().pid()));
        html.add(
            "<td>{}<small>{}{}</small></td>",
            row.stream().source(),
            row.stream().format(),
            row.requantised() ? "" : ", unchanged");
        for (long rate :
            List.of(row.sourceRate(), row.meanRate(), row.lowestRate(), row.highestRate())) {
          html.add("<td class='figure'>{}</td>", Figures.rate(rate));
        }
        html.add("</tr>");
      }
    }
    html.add("</table>");
  }

  private void masters() {
    if (rates.stream().noneMatch(Rates::requantised)) {
      return;
    }
    html.add("<h2>Masters</h2><div class='plots'>");
    for (int i = 0; i < rates.size(); i++) {
      BitUsage usage = usages.get(i);
      if (rates.get(i).requantised()) {
        plot("PID " + Pid.text(rates.get(i).stream().pid()))
            .band(band(index -> 0, usage::rateIn))
            .band(band(usage::rateIn, usage::sourceRateIn))
            .drawOn(html, "sent, and removed (grey)", false);
      }
    }
    html.add("</div>");
  }

  private Plot plot(String title) {
    return new Plot(title, Plot.Scale.RATE, BitUsage.SPANS * span);
  }

  private Series band(IntToLongFunction lower, IntToLongFunction upper) {
    Series series = new Series();
    for (int i = 0; i < BitUsage.SPANS; i++) {
      series.add(i * span + span / 2, lower.applyAsLong(i));
      series.add(i * span + span / 2, upper.applyAsLong(i));
    }
    return series;
  }
}
