package org.gec.api.backend;

import org.gec.api.Plugin;

/** Does the solver's passes over the rows. It sees linear algebra only, and knows nothing of entropies. */
public interface Backend extends Plugin {
    /** Returns the passes for one matrix, with any buffers that they reuse. It must not change the matrix's arrays. */
    Kernel prepare(DesignMatrix matrix, Workers workers);
}
