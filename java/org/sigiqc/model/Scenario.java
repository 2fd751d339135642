package org.sigiqc.model;

/** One admissible choice of signals, initial state and uncertainties. */
public final class Scenario {}
