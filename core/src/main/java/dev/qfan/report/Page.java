package dev.qfan.report;

import dev.qfan.findings.FindingsText;
import dev.qfan.findings.Table;
import dev.qfan.format.Csv;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One self-contained page: no script, and nothing to fetch. */
final class Page {
  private static final int MOST_ROWS = 500;

  private static final String STYLE =
      """
      body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #1f2430; background: #fff; max-width: 1160px; margin: 0 auto; padding: 24px; }
      h1 { font-size: 24px; margin: 0; overflow-wrap: anywhere; }
      h2 { font-size: 17px; margin: 32px 0 8px; padding-bottom: 4px; border-bottom: 1px solid #e3e6ec; }
      p { margin: 6px 0; color: #4a5263; overflow-wrap: anywhere; }
      .cards, .plots { display: flex; flex-wrap: wrap; gap: 12px; margin: 12px 0; }
      .card { flex: 1 1 180px; max-width: 270px; padding: 10px 14px; border: 1px solid #e3e6ec; border-radius: 8px; }
      .card b { display: block; font-size: 20px; }
      .card span { color: #4a5263; font-size: 13px; display: block; }
      figure { margin: 8px 12px 8px 0; max-width: 100%; break-inside: avoid; }
      figcaption { font-weight: bold; font-size: 14px; margin-bottom: 4px; }
      figure svg { max-width: 100%; height: auto; }
      .provenance { font-size: 13px; margin-bottom: 16px; }
      a[download] { font-size: 12px; font-weight: normal; color: #0072b2; }
      @media print { a[download] { display: none; } }
      .scroll { overflow: auto; max-height: 560px; }
      table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
      th, td { padding: 4px 14px 4px 0; text-align: left; border-bottom: 1px solid #e3e6ec; vertical-align: top; }
      th { position: sticky; top: 0; background: #fff; border-color: #1f2430; }
      .number { text-align: right; white-space: nowrap; }
      """;

  final Markup body = new Markup("body");
  private final String title;

  Page(String title, Provenance provenance) {
    this.title = title;
    body.add("h1").text(title);
    body.add("p", "class", "provenance").text(provenance.toString());
  }

  void heading(String text) {
    body.add("h2").text(text);
  }

  void paragraph(String text) {
    body.add("p").text(text);
  }

  Markup row(String kind) {
    return body.add("div", "class", kind);
  }

  static void card(Markup cards, String label, String value, String remark) {
    Markup card = cards.add("div", "class", "card");
    card.add("span").text(Plots.capitalised(label.strip()));
    card.add("b").text(value);
    card.add("span").text(remark);
  }

  static void figure(Markup plots, String caption, Markup svg) {
    plots
        .add("figure")
        .with(
            new Markup("figcaption")
                .text(caption + " ")
                .with(download(caption, "SVG", "image/svg+xml", svg.toString())))
        .with(svg);
  }

  void table(Table table) {
    Markup grid = row("scroll").add("table");
    Markup head = grid.add("tr");
    List<String> kinds =
        IntStream.range(0, table.columns().size())
            .mapToObj(
                c ->
                    table.rows().stream().anyMatch(row -> row.get(c) instanceof Number)
                        ? "number"
                        : "text")
            .toList();
    IntStream.range(0, kinds.size())
        .forEach(
            c ->
                head.add("th", "class", kinds.get(c))
                    .text(Plots.capitalised(table.columns().get(c).heading())));
    for (List<Object> cells : table.rows().subList(0, Math.min(MOST_ROWS, table.rows().size()))) {
      Markup row = grid.add("tr");
      IntStream.range(0, kinds.size())
          .forEach(c -> row.add("td", "class", kinds.get(c)).text(FindingsText.cell(cells.get(c))));
    }
    if (table.rows().size() > MOST_ROWS) {
      paragraph(
          "These are the first "
              + MOST_ROWS
              + " of "
              + table.rows().size()
              + " rows; the CSV file has all.");
    }
    var lines = new ArrayList<List<?>>();
    lines.add(table.columns().stream().map(Table.Column::heading).toList());
    lines.addAll(table.rows());
    // Without a byte-order mark, Excel misreads the µ of a unit.
    body.add("p").with(download(table.title(), "CSV", "text/csv", "\uFEFF" + Csv.of(lines)));
  }

  private static Markup download(String title, String kind, String mediaType, String content) {
    String name = (title + "." + kind).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]+", "-");
    String data = Base64.getEncoder().encodeToString(content.getBytes(StandardCharsets.UTF_8));
    return new Markup("a")
        .set("download", name, "href", "data:" + mediaType + ";base64," + data)
        .text("Download " + kind);
  }

  @Override
  public String toString() {
    return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + new Markup("title").text(title)
        + "\n<style>\n"
        + STYLE
        + "</style></head>\n"
        + body
        + "</html>\n";
  }
}
