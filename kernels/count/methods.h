#include "kernels/count/profile.h"
#define bis_survey bis_profile
#define bis_survey_of bis_profile_of
#define bis_survey_examine bis_profile_examine
#define bis_survey_has_bottleneck bis_profile_has_bottleneck
