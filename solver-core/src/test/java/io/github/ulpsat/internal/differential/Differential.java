package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.portfolio.Engines;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Differential testing from the command line: {@code Differential FIRST_SEED COUNT [PEER]}, where
 * PEER is a program that takes {@code z3|cvc5|bitwuzla FILE}. Without it, every script is tiny.
 *
 * <p>The seed picks two engines for its script. {@code -Dengines=a,b} runs just those on every
 * script, {@code -Dprofile=NAME} picks one {@link Profile}, {@code -Dcertify=true} also asks for
 * {@link Certificates}, and {@code -Dshow=true} prints the scripts instead. Engines are named as in
 * {@link Variants}.
 */
public final class Differential {
  private static final List<String> FOR_NUMBERS = List.of("auto", "lazy");

  /** Within the portfolio these seldom get a word in on problems so small. */
  private static final List<String> PORTFOLIO_ONLY = List.of("lemma", "bounded");

  private static final List<String> FOR_HARD_BITS =
      List.of("threads", "auto", "smallfloat", "threads", "bounded", "fixed-point");

  private Differential() {}

  public static void main(String[] args) {
    long first = Long.parseLong(args[0]);
    long count = Long.parseLong(args[1]);
    Peers peers = args.length > 2 ? new Peers(args[2]) : null;
    String only = System.getProperty("profile", peers == null ? "TINY" : "");
    Campaign campaign = new Campaign(Variants::create, peers, System.out::println);
    for (long seed = first; seed < first + count; seed++) {
      Profile profile = only.isEmpty() ? Profile.of(seed) : Profile.valueOf(only);
      if (Boolean.getBoolean("show")) {
        System.out.println(Step.print(profile.script(seed)) + "(reset)");
      } else {
        campaign.run(profile, seed, engines(profile, seed));
      }
    }
    Map<String, Long> counts = campaign.finish();
    counts.forEach((name, number) -> System.out.println("; " + name + ": " + number));
    System.exit(counts.get("failures") == 0 ? 0 : 1);
  }

  static List<String> engines(Profile profile, long seed) {
    String chosen = System.getProperty("engines");
    if (chosen != null) {
      return List.of(chosen.split(","));
    }
    if (profile.isExtended() && !profile.isTiny()) {
      return List.of(seed % 4 == 0 ? "threads" : "auto");
    }
    if (profile == Profile.NUMBERS) {
      return FOR_NUMBERS;
    }
    if (profile == Profile.HARD_NUMBERS) {
      return List.of(seed % 2 == 0 ? "auto" : "threads");
    }
    if (profile == Profile.HARD_BITS) {
      return List.of("exact", FOR_HARD_BITS.get(Math.floorMod(seed, FOR_HARD_BITS.size())));
    }
    List<String> all = new ArrayList<>(Engines.NAMES);
    all.addAll(PORTFOLIO_ONLY);
    int turn = new SplittableRandom(~seed).nextInt(all.size());
    return List.of(all.get(turn), all.get((turn + all.size() / 2) % all.size()));
  }
}
