// The planner's process: takes goals from ACL2 and answers them, one after another.
#pragma once

#include "trusted/channel.h"

namespace smtlink::server {

// With CUSTOM, each goal's :solver option says what decides its formulas.
void run_session(trusted::Channel& supervisor, bool custom);

}  // namespace smtlink::server
