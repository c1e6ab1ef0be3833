package org.cdmcalc.jobs.functions;

import java.util.List;

/** What one cell asks. Like Excel, the function's name ignores case. */
public record Call(String function, List<Argument> arguments) {}
