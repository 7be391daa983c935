FROM node:22-alpine AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY tsconfig.json ./
COPY scripts scripts
COPY src src
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-alpine
ENV NODE_ENV=production
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json ./
# Without REDIS_URL, the embedded Redis keeps its snapshots here. A new volume takes its owner from this folder.
RUN mkdir shiftbot-data && chown node:node shiftbot-data
VOLUME /app/shiftbot-data
USER node
ENTRYPOINT ["node", "dist/cli/main.js"]
