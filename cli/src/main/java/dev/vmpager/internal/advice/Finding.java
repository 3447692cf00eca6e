package dev.vmpager.internal.advice;

import dev.vmpager.internal.result.RunResult.Place;

/**
 * A pattern at a line.
 *
 * @param faults those that the pattern explains
 * @param fewest the fewest that the same bytes could need, as an estimate
 * @param share their share of the run's faults
 * @param evidence what was measured, in sentences
 */
public record Finding(Pattern pattern, Place place, long faults, long fewest, double share, String evidence) {}
