/**
 * What the Java API, the command line and the .m code share: sweeps, batches, result files and the
 * text that users read. Not public API.
 */
package org.sigiqc.work;
