package io.smartcd.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the few arguments that decide which other options exist, before the real parse. */
public record EarlyOptions(List<String> arguments) {
  public boolean has(String flag) {
    return arguments.contains(flag);
  }

  /** Returns every value of an option, given as {@code --name value} or {@code --name=value}. */
  public List<String> values(String option) {
    List<String> values = new ArrayList<>();
    for (int k = 0; k < arguments.size(); k++) {
      if (arguments.get(k).equals(option) && k + 1 < arguments.size()) {
        values.add(arguments.get(k + 1));
      } else if (arguments.get(k).startsWith(option + "=")) {
        values.add(arguments.get(k).substring(option.length() + 1));
      }
    }
    return values;
  }

  /** Returns one of the leading words: the command at 0, then its problem. */
  public Optional<String> word(int position) {
    List<String> words = new ArrayList<>();
    int k = 0;
    while (k < arguments.size()) {
      String argument = arguments.get(k);
      if (!argument.startsWith("-")) {
        words.add(argument);
      } else if (!argument.startsWith(Options.PLUGINS) && !argument.equals(Options.VERBOSE)) {
        break;
      }
      k += argument.equals(Options.PLUGINS) ? 2 : 1;
    }
    return words.stream().skip(position).findFirst();
  }
}
