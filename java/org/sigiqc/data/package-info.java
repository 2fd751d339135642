/**
 * A tree of MATLAB values, and its mapping to and from the model. Files and .m code both arrive as
 * such a tree, so that each check is made in one place. Not public API.
 */
package org.sigiqc.data;
