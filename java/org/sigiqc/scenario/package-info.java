/**
 * Simulation, and the search for the scenario with the largest output. It knows a block by its
 * family of signals or operators alone. The ways in are {@link org.sigiqc.scenario.Scenarios} and
 * {@link org.sigiqc.scenario.WorstCase}.
 */
package org.sigiqc.scenario;
