package dev.qfan.report;

import java.util.ArrayList;
import java.util.List;

/**
 * An element of HTML or SVG. All text and attributes are escaped, so nothing that a user names can
 * become markup. Mutable.
 */
public final class Markup {
  private final String tag;
  private final StringBuilder attributes = new StringBuilder();
  private final List<Object> children = new ArrayList<>();

  Markup(String tag) {
    this.tag = tag;
  }

  /** Starts a picture that scales down to fit its place, and is complete as a file too. */
  static Markup svg(double width, double height, String title) {
    return new Markup("svg")
        .set(
            "xmlns",
            "http://www.w3.org/2000/svg",
            "viewBox",
            "0 0 " + number(width) + " " + number(height),
            "width",
            width,
            "height",
            height,
            "role",
            "img",
            "aria-label",
            title,
            "font-family",
            "Helvetica, Arial, sans-serif",
            "font-size",
            12,
            "fill",
            Palette.INK);
  }

  /** Sets attributes, given as name, value, name, value. */
  Markup set(Object... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      attributes
          .append(' ')
          .append(pairs[i])
          .append("=\"")
          .append(
              pairs[i + 1] instanceof Double value
                  ? number(value)
                  : escaped(pairs[i + 1].toString()))
          .append('"');
    }
    return this;
  }

  /** Adds a child with some attributes, and returns it. */
  Markup add(String childTag, Object... pairs) {
    var child = new Markup(childTag).set(pairs);
    children.add(child);
    return child;
  }

  Markup with(Markup child) {
    children.add(child);
    return this;
  }

  Markup text(String text) {
    children.add(escaped(text));
    return this;
  }

  Markup line(double x1, double y1, double x2, double y2) {
    return add("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2);
  }

  Markup rect(double x, double y, double width, double height) {
    return add("rect", "x", x, "y", y, "width", width, "height", height);
  }

  Markup circle(double x, double y, double radius) {
    return add("circle", "cx", x, "cy", y, "r", radius);
  }

  /** Adds text that is centred on y, and starts, is centred or ends at x. */
  Markup label(double x, double y, String anchor, String text) {
    return add("text", "x", x, "y", y, "dy", "0.35em", "text-anchor", anchor).text(text);
  }

  Markup tooltip(String text) {
    return with(new Markup("title").text(text));
  }

  static String number(double value) {
    long tenths = Math.round(10 * value);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }

  @Override
  public String toString() {
    return write(new StringBuilder()).toString();
  }

  private StringBuilder write(StringBuilder out) {
    out.append('<').append(tag).append(attributes).append('>');
    for (Object child : children) {
      if (child instanceof Markup element) {
        element.write(out);
      } else {
        out.append(child);
      }
    }
    return out.append("</").append(tag).append('>');
  }

  private static String escaped(String text) {
    var out = new StringBuilder(text.length());
    text.chars()
        .forEach(
            c -> {
              if ("&<>\"'".indexOf(c) >= 0) {
                out.append("&#").append(c).append(';');
              } else {
                out.append(c < ' ' && c != '\n' ? '\uFFFD' : (char) c);
              }
            });
    return out.toString();
  }
}
