package org.gec.core.internal.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gec.core.internal.formula.Formula;
import org.gec.core.internal.formula.Variable;
import org.gec.core.internal.population.ColumnNotices;
import org.gec.core.internal.specification.Key;
import org.gec.core.internal.specification.Options;
import org.gec.core.internal.specification.Settings;
import org.gec.core.internal.table.Cells;
import org.jspecify.annotations.Nullable;

/** The sample's columns that a plan names. */
final class UsedColumns {
    private UsedColumns() {}

    /** Refuses all the names that the sample lacks, at once. The plan's formulas are not yet resolved, so it takes the typed ones. */
    static void require(Spec spec, List<String> factors, List<Formula> typed, @Nullable Formula typedModel) {
        Settings settings = spec.settings;
        List<String> names = new ArrayList<>(factors);
        typed.forEach(formula -> formula.variables().forEach(variable -> names.add(variable.name())));
        if (typedModel != null) {
            List<String> own = new ArrayList<>();
            typedModel.variables().forEach(variable -> own.add(variable.name()));
            if (!settings.has(Options.MODEL)) {
                ListedColumns.require(spec.sample, spec.listed, own, typedModel);
            }
            names.addAll(own);
        }
        names.addAll(spec.responses.columns());
        names.addAll(spec.keyOutcomes());
        spec.responses.regressions.forEach(
                regression -> spec.termsOf(regression).variables().forEach(variable -> names.add(variable.name())));
        names.addAll(settings.items(Options.CONTRAST));
        names.addAll(settings.items(Options.BY));
        names.addAll(settings.items(Options.BANNER));
        Stream.concat(spec.holdout.stream(), spec.covariates.terms(Options.INSTRUMENTS).stream())
                .forEach(term -> term.variables().forEach(variable -> names.add(variable.name())));
        names.addAll(spec.design.names());
        names.addAll(spec.complete());
        spec.steps.forEach(step -> step.terms().variables().forEach(variable -> names.add(variable.name())));
        for (Key<String> option :
                List.of(Options.BASE_WEIGHT, Options.HOUSEHOLD, Options.RESPONDENT, Options.ROW_SCALE)) {
            if (settings.has(option)) {
                names.add(settings.text(option));
            }
        }
        Cells.requireColumns(spec.sample, names);
    }

    /** Returns the columns by their roles, which decide the warnings that their values deserve. */
    static ColumnNotices.Uses byRole(Spec spec) {
        Set<Variable> balanced = spec.variables();
        spec.holdout.forEach(term -> balanced.addAll(term.variables()));
        Map<String, Boolean> outcomes = new LinkedHashMap<>();
        spec.responses.columns().forEach(name -> outcomes.put(name, spec.isDeclaredCategorical(name)));
        return new ColumnNotices.Uses(
                balanced,
                outcomes,
                spec.responses.regressions.stream()
                        .flatMap(each -> spec.termsOf(each).variables().stream())
                        .toList(),
                spec.responses.regressions.stream()
                        .map(Responses.Regression::outcome)
                        .toList());
    }
}
