package io.github.ulpsat.cli.report;

import java.util.List;
import java.util.Map;

/** Writes maps, lists, strings and numbers as JSON that is safe inside a script element. */
final class Json {
  private Json() {}

  static String of(Object value) {
    StringBuilder json = new StringBuilder();
    write(value, json);
    return json.toString();
  }

  private static void write(Object value, StringBuilder json) {
    if (value instanceof Map<?, ?> map) {
      String separator = "";
      json.append('{');
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        quote(entry.getKey().toString(), json.append(separator));
        write(entry.getValue(), json.append(':'));
        separator = ",";
      }
      json.append('}');
    } else if (value instanceof List<?> list) {
      json.append('[');
      for (int i = 0; i < list.size(); i++) {
        write(list.get(i), json.append(i == 0 ? "" : ","));
      }
      json.append(']');
    } else if (value instanceof String || (value instanceof Double d && !Double.isFinite(d))) {
      quote(value.toString(), json);
    } else {
      json.append(value);
    }
  }

  private static void quote(String text, StringBuilder json) {
    json.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || "\"\\<>&".indexOf(c) >= 0) {
        json.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        json.append(c);
      }
    }
    json.append('"');
  }
}
