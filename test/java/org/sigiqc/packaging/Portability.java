package org.sigiqc.packaging;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds what in an .m file MATLAB would not accept. Names are checked against a list of what both
 * have, since no list of what only Octave has would be complete.
 */
final class Portability {
  /** A quote that follows a value is a transpose; any other opens text. */
  private static final Pattern TEXT_OR_COMMENT =
      Pattern.compile("(?<![\\w)\\]}.'])'(?:[^'\\n]|'')*'|%.*|(\\.\\.\\..*\\n)");

  private static final Pattern OCTAVE_SYNTAX =
      Pattern.compile("[#\"!]|\\+\\+|--|\\*\\*|[-+*/^|&]=|\\\\\\n|[\\]'][({]|\\b_|[^\\p{ASCII}]");

  private static final Pattern NAME = Pattern.compile("(?<![\\w.])[A-Za-z]\\w*");

  /** Each has, as its group, text all of whose names are thereby defined. */
  private static final List<Pattern> DEFINITIONS =
      List.of(
          Pattern.compile("(?m)^\\s*(?:function|persistent|catch) (.*)"),
          Pattern.compile("@\\(([^)]*)\\)"),
          Pattern.compile("(?m)^\\s*\\[([^=\\n]*)\\] = "),
          Pattern.compile("(?m)^\\s*(?:for )?(\\w+)(?:[.({][^=\\n]*)? = "));

  private Portability() {}

  static List<String> faults(String source, Set<String> sharedNames) {
    String code =
        TEXT_OR_COMMENT
            .matcher(source)
            .replaceAll(m -> m.group(1) != null ? " " : m.group().startsWith("%") ? "" : "''");
    List<String> faults = new ArrayList<>();
    OCTAVE_SYNTAX.matcher(code).results().forEach(m -> faults.add("syntax " + m.group()));
    checkBrackets(code, faults);
    Set<String> known = new HashSet<>(sharedNames);
    for (Pattern definition : DEFINITIONS) {
      definition.matcher(code).results().forEach(m -> known.addAll(names(m.group(1))));
    }
    names(code).stream()
        .filter(name -> !known.contains(name))
        .distinct()
        .forEach(name -> faults.add("name " + name));
    return faults;
  }

  private static List<String> names(String code) {
    return NAME.matcher(code).results().map(MatchResult::group).toList();
  }

  private static void checkBrackets(String code, List<String> faults) {
    Deque<Integer> open = new ArrayDeque<>();
    for (int k = 0; k < code.length() - 1; k++) {
      char c = code.charAt(k);
      char next = code.charAt(k + 1);
      boolean inParentheses = !open.isEmpty() && code.charAt(open.peek()) == '(';
      if ("([{".indexOf(c) >= 0) {
        open.push(k);
      } else if (")]}".indexOf(c) >= 0) {
        int start = open.pop();
        char before = start == 0 ? ' ' : code.charAt(start - 1);
        boolean isResult = c == ')' ? before != '.' && before != '@' : " =(,".indexOf(before) >= 0;
        if (isResult && (next == '(' || next == '{')) {
          faults.add("indexing of the result " + code.substring(start, k + 2));
        }
      } else if (inParentheses && c == '\n') {
        faults.add("a line break within parentheses");
      } else if (!open.isEmpty() && c == '=' && !isComparison(code, k)) {
        faults.add("an assignment within brackets");
      }
    }
  }

  private static boolean isComparison(String code, int at) {
    return code.charAt(at + 1) == '=' || "=<>~!".indexOf(code.charAt(at - 1)) >= 0;
  }
}
