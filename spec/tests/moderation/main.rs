//! `muc_msg_moderate`, on the wire.

mod bots;
mod bounds;
mod bulk;
mod chat_clients;
mod crash;
mod endings;
mod faults;
mod moderators;
mod neighbours;
mod operator;
mod plain;
mod proposal;
mod publishing;
mod scene;
mod start_stop;
mod storage;
mod taking_back;
