package org.gec.core.internal.solver;

import org.gec.api.backend.Backend;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.Workers;
import org.gec.core.internal.kernel.AutomaticBackend;
import org.gec.core.internal.kernel.HouseholdKernel;
import org.gec.core.internal.kernel.JavaBackend;
import org.gec.core.internal.kernel.LargeTerm;
import org.gec.core.internal.kernel.VectorBackend;
import org.gec.core.internal.table.Groups;
import org.jspecify.annotations.Nullable;

/** The backend and the threads that do the passes over the rows. */
public record Engine(Backend backend, Workers workers) {
    /** Returns the passes for a matrix, whose rows are household means if there are households. */
    public Kernel prepare(DesignMatrix matrix, @Nullable Groups households) {
        LargeTerm large = LargeTerm.of(matrix, households);
        Kernel kernel = large == null ? backend.prepare(matrix, workers) : large.prepare(backend, workers);
        return households == null ? kernel : new HouseholdKernel(kernel, matrix, households);
    }

    /** Returns whether its backend is one of GEC's own in plain Java or on the Vector API. */
    boolean isBuiltIn() {
        return backend instanceof AutomaticBackend
                || backend instanceof JavaBackend
                || backend instanceof VectorBackend;
    }

    /** Returns an engine whose kernels need no closing, and so may live as long as a result does. */
    public Engine builtIn() {
        return isBuiltIn() ? this : new Engine(new AutomaticBackend(), workers);
    }

    /** Returns this engine on the calling thread alone. */
    public Engine serial() {
        return new Engine(backend, Workers.serial());
    }
}
