import org.jspecify.annotations.NullMarked;

/** The built-in propensity links. */
@NullMarked
module org.gec.links {
    requires org.gec.api;
    requires org.apache.commons.numbers.gamma;

    provides org.gec.api.Link with
            org.gec.links.LogitLink,
            org.gec.links.LogLink,
            org.gec.links.IdentityLink,
            org.gec.links.PowerLink,
            org.gec.links.ProbitLink,
            org.gec.links.ComplementaryLogLogLink,
            org.gec.links.CauchyLink;
}
