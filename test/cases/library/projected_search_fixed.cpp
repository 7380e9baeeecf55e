// A job is added only if no other has its id.
// expect: proved

#include <algorithm>
#include <vector>

struct Job {
  int id, cost;
};

class [[invariant(std::ranges::all_of(jobs, [this](const Job &job) {
          return &*std::ranges::find(jobs, job.id, &Job::id) == &job;
      }))]] Jobs {
public:
  void add(Job job) {
    if (std::ranges::find(jobs, job.id, &Job::id) == jobs.end()) jobs.push_back(job);
  }

private:
  std::vector<Job> jobs;
};
