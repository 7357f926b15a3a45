package com.example.gec;

import org.gec.api.Link;
import org.gec.testkit.LinkContract;

class LogLogTest extends LinkContract {
    @Override
    protected Link link() {
        return new LogLog();
    }
}
