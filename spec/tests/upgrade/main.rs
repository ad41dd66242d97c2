//! Today's code, started in place on what earlier releases stored.

mod from_0_1_0;
mod from_0_2_0;
mod scene;
