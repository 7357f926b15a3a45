/** A backend on ND4J, and calibration of data that is held in its arrays. For the class path only, as ND4J is. */
@NullMarked
package org.gec.nd4j;

import org.jspecify.annotations.NullMarked;
