package io.smartcd.problems.internal.custom;

import io.smartcd.api.data.Document;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Catalog;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.PluginException;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.Provider;
import io.smartcd.prox.Rules;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Creates the loss or operator that a JSON term names, and remembers which plugin it came from. */
final class Functions {
  private static final String TYPE = "type";
  private static final String RULES = "rules";
  private static final String BLOCK_SIZE = "blockSize";
  private static final List<String> RULE_NAMES =
      List.of("scale", "translate", "linear", "quadratic", "conjugate", "envelope");

  private final Plugins plugins;
  private final Values values;
  private final Map<Class<?>, Set<String>> sources = new HashMap<>();

  Functions(Plugins plugins, Values values) {
    this.plugins = plugins;
    this.values = values;
  }

  /** Returns a term's loss; {@code others} are the keys that the caller reads. */
  Loss loss(Document term, List<String> others) {
    Provider provider =
        provider(term, plugins.losses(), plugins.operators(), "'separable' or 'coupled'");
    Map<String, Object> arguments = arguments(term, provider, others);
    Loss loss = Values.at(term, () -> plugins.loss(provider.name(), arguments));
    remember(loss instanceof LossSum sum ? sum.rows() : List.of(loss), provider);
    return loss;
  }

  /** Returns a term's operator on this many entries, with its blocks and rules applied. */
  SeparableSum operator(Document term, List<String> others, int length) {
    Provider provider = provider(term, plugins.operators(), plugins.losses(), "'smooth'");
    List<String> keys = Stream.concat(others.stream(), Stream.of(RULES, BLOCK_SIZE)).toList();
    Map<String, Object> arguments = arguments(term, provider, keys);
    int size = term.has(BLOCK_SIZE) ? term.integer(BLOCK_SIZE) : Math.max(1, length);
    if (size < 1 || length % size != 0) {
      throw term.invalid(BLOCK_SIZE, "it must divide the term's " + length + " entries");
    }
    ProxFunction function =
        Values.at(
            term,
            () -> {
              ProxFunction each = plugins.operator(provider.name(), arguments);
              SeparableSum.Builder sum = SeparableSum.builder();
              for (int from = 0; from < length; from += size) {
                Require.from(provider, () -> sum.add(each, size));
              }
              return sum.build();
            });
    for (Document rule : term.has(RULES) ? term.documents(RULES) : List.<Document>of()) {
      function = applied(rule, function, length);
    }
    SeparableSum sum = SeparableSum.of(function, length);
    remember(sum.pieces(), provider);
    return sum;
  }

  /** Adds the plugin's name to a failure of one of the functions made here. */
  PluginException named(PluginException failure) {
    return failure
        .culprit()
        .map(sources::get)
        .map(
            names ->
                new PluginException(
                    "plugin " + String.join(" or ", names) + ": " + failure.getMessage(), failure))
        .orElse(failure);
  }

  private ProxFunction applied(Document rule, ProxFunction g, int length) {
    rule.requireOnly(RULE_NAMES);
    if (rule.keys().size() != 1) {
      throw rule.invalid("a rule has exactly one of the keys " + String.join(", ", RULE_NAMES));
    }
    String name = rule.keys().iterator().next();
    if (name.equals("conjugate")) {
      return rule.flag(name) ? Values.at(rule, () -> Rules.conjugate(g)) : g;
    }
    if (name.equals("translate") || name.equals("linear")) {
      double[] v = values.vector(rule, name, length);
      return Values.at(
          rule, () -> name.equals("linear") ? Rules.addLinear(g, v) : Rules.translate(g, v));
    }
    double number = rule.number(name);
    if (number > 0 && Double.isInfinite(1 / number)) {
      throw rule.invalid(name, number + " is too small to divide by in double precision");
    }
    return Values.at(
        rule,
        () ->
            switch (name) {
              case "scale" -> Rules.scale(g, number);
              case "quadratic" -> Rules.addQuadratic(g, number);
              default -> Rules.envelope(g, number);
            });
  }

  private static Provider provider(
      Document term, Catalog<?> catalog, Catalog<?> other, String place) {
    String name = term.text(TYPE);
    if (!provides(catalog, name) && provides(other, name)) {
      throw term.invalid(TYPE, "'" + name + "' belongs under " + place);
    }
    return Values.at(term, TYPE, () -> catalog.get(name));
  }

  private static boolean provides(Catalog<?> catalog, String name) {
    return catalog.all().stream().anyMatch(provider -> provider.name().equals(name));
  }

  private Map<String, Object> arguments(Document term, Provider provider, List<String> others) {
    List<String> keys = new ArrayList<>(others);
    keys.add(TYPE);
    Map<String, Object> arguments = new HashMap<>();
    for (Parameter<?> parameter : provider.parameters()) {
      if (keys.contains(parameter.name())) {
        throw PluginException.blaming(
            provider.getClass(),
            "has a parameter with the reserved name '" + parameter.name() + "'");
      }
      keys.add(parameter.name());
      if (term.has(parameter.name())) {
        arguments.put(parameter.name(), values.argument(term, parameter));
      }
    }
    term.requireOnly(keys);
    return arguments;
  }

  private void remember(List<?> pieces, Provider provider) {
    String source = "'" + provider.name() + "' of " + new File(Plugins.origin(provider)).getName();
    pieces.stream()
        .map(Object::getClass)
        .distinct()
        .forEach(type -> sources.computeIfAbsent(type, unused -> new TreeSet<>()).add(source));
  }
}
