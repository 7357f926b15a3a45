import org.jspecify.annotations.NullMarked;

/** The built-in entropies. */
@NullMarked
module org.gec.entropies {
    requires org.gec.api;

    provides org.gec.api.Entropy with
            org.gec.entropies.SquaredLoss,
            org.gec.entropies.KullbackLeibler,
            org.gec.entropies.ShiftedKullbackLeibler,
            org.gec.entropies.EmpiricalLikelihood,
            org.gec.entropies.Hellinger,
            org.gec.entropies.Renyi,
            org.gec.entropies.Huber,
            org.gec.entropies.CrossEntropy,
            org.gec.entropies.PseudoHuber,
            org.gec.entropies.BoundedLogit;
}
