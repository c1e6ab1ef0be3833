package org.cdmcalc.project.meters.sums;

import java.time.LocalDate;

/**
 * What one meter measured in a month, or in a part of one.
 *
 * @param meter empty if the log has just one
 * @param to the last day, which is included
 * @param hours how much of the period the readings cover
 * @param found what was amiss, in words
 * @param cut whether it has a share of a reading that is for more than a day, and not all in it
 */
public record PeriodSum(
    String meter,
    LocalDate from,
    LocalDate to,
    double amount,
    double hours,
    String found,
    boolean cut) {}
