package io.github.ulpsat.cli.kernel;

import io.github.ulpsat.Fraction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A formula with named inputs and a precondition, as it was written. */
public final class Kernel {
  private static final Pattern RANGE =
      Pattern.compile("\\s*([^=\\s]+)\\s*=\\s*([^:\\s]+)\\s*(?::\\s*(\\S+)\\s*)?");

  private final String name;
  private final List<Form> arguments;
  private final Map<String, Form> properties;
  private final Form body;
  private final List<Form> conditions = new ArrayList<>();

  private Kernel(String name, List<Form> arguments, Map<String, Form> properties, Form body) {
    this.name = name;
    this.arguments = new ArrayList<>(arguments);
    this.properties = properties;
    this.body = body;
    Optional.ofNullable(properties.get(":pre")).ifPresent(conditions::add);
  }

  /** The kernels of an FPCore file. */
  public static List<Kernel> readAll(String text) {
    List<Kernel> kernels = new ArrayList<>();
    for (Form form : CoreReader.read(text)) {
      List<Form> items = form.items();
      int at = items.size() > 1 && items.get(1).isAtom() ? 2 : 1;
      if (!form.head().equals("FPCore") || items.size() < at + 2 || items.get(at).isAtom()) {
        throw form.error("expected (FPCore (ARGUMENTS) PROPERTIES EXPRESSION)");
      }
      Map<String, Form> properties = Precision.properties(form, at + 1);
      Form title = properties.getOrDefault(":name", items.get(1));
      String name =
          title.isAtom() ? title.atom().replaceFirst("^\"", "") : "kernel " + (kernels.size() + 1);
      kernels.add(new Kernel(name, items.get(at).items(), properties, items.get(items.size() - 1)));
    }
    return kernels;
  }

  /** An expression in infix, whose inputs are the names in it and in the ranges. */
  public static Kernel expression(String text, List<String> ranges) {
    Form body = InfixReader.read(text);
    Map<String, Form> inputs = new LinkedHashMap<>();
    for (String range : ranges) {
      Form input = rangeParts(range).get(0);
      inputs.putIfAbsent(input.atom(), input);
    }
    for (Deque<Form> open = new ArrayDeque<>(List.of(body)); !open.isEmpty(); ) {
      Form form = open.pop();
      open.addAll(form.operands());
      if (form.atom().matches("[\\p{L}_].*")) {
        inputs.putIfAbsent(form.atom(), form);
      }
    }
    return new Kernel(text.strip(), List.copyOf(inputs.values()), Map.of(), body);
  }

  public String name() {
    return name;
  }

  /**
   * Adds a range, {@code x=1:2}, or the float nearest to one number, {@code x=0.1}. False if there
   * is no such input.
   */
  public boolean confine(String range) {
    List<Form> parts = rangeParts(range);
    Form input = parts.get(0);
    if (arguments.stream().noneMatch(argument -> nameOf(argument).atom().equals(input.atom()))) {
      return false;
    }
    Form low = parts.get(1);
    Form high = parts.get(2);
    if (Numbers.of(low).equals(Numbers.of(high))) {
      low = Form.atom("cast", 1, 1).applied(List.of(low));
      high = low;
    }
    conditions.add(Form.atom("<=", 1, 1).applied(List.of(low, input, high)));
    return true;
  }

  /** Adds a condition in infix. */
  public void assume(String condition) {
    conditions.add(InfixReader.read(condition));
  }

  List<Form> arguments() {
    return arguments;
  }

  Map<String, Form> properties() {
    return properties;
  }

  Form body() {
    return body;
  }

  List<Form> conditions() {
    return conditions;
  }

  /** An argument without its annotation. */
  static Form nameOf(Form argument) {
    return argument.head().equals("!")
        ? argument.items().get(argument.items().size() - 1)
        : argument;
  }

  /** The input, the low end and the high end. */
  private static List<Form> rangeParts(String range) {
    Matcher parts = RANGE.matcher(range);
    if (parts.matches()) {
      Form low = Form.atom(parts.group(2), 1, 1);
      Form high = parts.group(3) == null ? low : Form.atom(parts.group(3), 1, 1);
      Optional<Fraction> least = Numbers.of(low);
      Optional<Fraction> most = Numbers.of(high);
      if (least.isPresent() && most.isPresent()) {
        if (least.get().compareTo(most.get()) > 0) {
          throw new KernelError("the range '" + range + "' ends below its start");
        }
        return List.of(Form.atom(parts.group(1), 1, 1), low, high);
      }
    }
    throw new KernelError("'" + range + "' is not a range, such as x=1:2");
  }
}
