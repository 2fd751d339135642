/** The command line. Not public API: scripts depend on its arguments and output alone. */
package org.sigiqc.cli;
