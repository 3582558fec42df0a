package io.smartcd.cli;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages JSON text. Most edits keep it well formed, and so reach the code behind the parser. */
record JsonDamage(SplittableRandom random) {
  private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[-+.\\w]+|[\\[\\]{}]");
  private static final List<String> VALUES =
      List.of(
          "null",
          "true",
          "0",
          "-1",
          "1",
          "2",
          "0.5",
          "1e-320",
          "1e308",
          "-1e308",
          "2147483647",
          "-2147483648",
          "1e19",
          "\"\"",
          "\"inf\"",
          "\"a\\nb\"",
          "\"\\u0000\"",
          "[]",
          "[[]]",
          "[0]",
          "[1, 1]",
          "[[1], [1, 2]]",
          "[null]",
          "[\"a\", \"a\"]",
          "{}",
          "[{}]");

  /** Returns the text after one or two edits. */
  String to(String whole) {
    String once = edit(whole);
    return random.nextInt(3) == 0 ? edit(once) : once;
  }

  private String edit(String text) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    List<String> values =
        tokens.stream()
            .filter(token -> isValue(text, token))
            .map(token -> text.substring(token.start(), end(tokens, token)))
            .toList();
    if (values.size() < 2) {
      return text;
    }
    MatchResult token = pick(tokens.stream().filter(each -> isValue(text, each)).skip(1).toList());
    String before = text.substring(0, token.start());
    String value = text.substring(token.start(), end(tokens, token));
    String after = text.substring(end(tokens, token));
    int at = random.nextInt(text.length());
    return switch (random.nextInt(10)) {
      case 0 -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(at + 1);
      case 1 -> text.substring(0, at) + text.substring(random.nextInt(at, text.length() + 1));
      case 2 ->
          before + (before.strip().endsWith(":") ? "[" + value + "]" : value + "," + value) + after;
      case 3, 4 -> joined(before.replaceFirst("\"[^\"]*\":\\s*$", ""), after);
      case 5 -> before + pick(values) + after;
      default -> before + pick(VALUES) + after;
    };
  }

  /** Closes the gap that a removed item leaves, along with one of its commas. */
  private static String joined(String before, String after) {
    return after.startsWith(",")
        ? before + after.substring(1)
        : before.replaceFirst(",\\s*$", "") + after;
  }

  private static boolean isValue(String text, MatchResult token) {
    return !text.startsWith(":", token.end()) && !"]}".contains(token.group());
  }

  private static int end(List<MatchResult> tokens, MatchResult first) {
    int depth = 0;
    for (MatchResult token : tokens.subList(tokens.indexOf(first), tokens.size())) {
      depth += "[{".contains(token.group()) ? 1 : "]}".contains(token.group()) ? -1 : 0;
      if (depth == 0) {
        return token.end();
      }
    }
    return first.end();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
