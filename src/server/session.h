// The planner's process: takes goals from ACL2 and answers them, one after another.
#pragma once

#include "solve/board.h"
#include "trusted/channel.h"

namespace smtlink::server {

// With CUSTOM, each goal's :solver option says what decides its formulas.
void run_session(trusted::Channel& supervisor, const solve::Board& board, int acl2, bool custom);

}  // namespace smtlink::server
