/**
 * A primal-dual interior-point solver for semidefinite programs, and SDPA's file format.
 *
 * <p>{@link org.sigiqc.sdp.Sdp} states a problem, and {@link org.sigiqc.sdp.SdpSolver} solves it.
 * Each kind of {@link org.sigiqc.sdp.Block} has its own formula for the Schur complement.
 */
package org.sigiqc.sdp;
