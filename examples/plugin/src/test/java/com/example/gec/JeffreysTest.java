package com.example.gec;

import org.gec.api.Entropy;
import org.gec.testkit.EntropyContract;

class JeffreysTest extends EntropyContract {
    @Override
    protected Entropy entropy() {
        return new Jeffreys();
    }
}
