/**
 * Decides whether multipliers prove a bound, and is the only source of a reported γ. It trusts the
 * problem and its extended system, and nothing that an optimiser or a stored result says.
 */
package org.sigiqc.verify;
