package dev.qfan.report;

import dev.qfan.device.Device;
import dev.qfan.findings.Findings;
import dev.qfan.findings.FindingsText;
import dev.qfan.findings.Table;
import org.jspecify.annotations.Nullable;

/** Findings for a browser. */
public final class FindingsHtml {
  private FindingsHtml() {}

  /** Returns the page, with a picture of a device if there is one. */
  public static String of(Findings findings, @Nullable Device device) {
    return of(findings, device, device == null ? Provenance.QFAN : Provenance.QFAN.device(device));
  }

  /** As {@link #of(Findings, Device)}, saying where the findings come from. */
  public static String of(Findings findings, @Nullable Device device, Provenance provenance) {
    var page = new Page(findings.title(), provenance);
    Markup cards = page.row("cards");
    findings
        .figures()
        .forEach(
            figure ->
                Page.card(
                    cards, figure.label(), FindingsText.value(figure).replace("+-", "±"), ""));
    findings.notes().forEach(page::paragraph);
    Markup plots = page.row("plots");
    if (device != null) {
      Page.figure(plots, "Error rates", ChipPicture.of(device, null));
    }
    findings.charts().forEach(chart -> Page.figure(plots, chart.title(), Plots.chart(chart)));
    findings.heatMaps().forEach(map -> Page.figure(plots, map.title(), Plots.heatMap(map)));
    for (Table table : findings.tables()) {
      page.heading(table.title());
      page.table(table);
    }
    return page.toString();
  }
}
