/**
 * The file formats of MATLAB and Octave, to and from the value tree.
 *
 * <p>{@link org.sigiqc.mat.MatFiles} picks a reader by a file's content. A reader returns the tree
 * as it is stored, within a {@code Budget}. {@code ObjectDecoder} then turns the objects in it into
 * plain values.
 */
package org.sigiqc.mat;
